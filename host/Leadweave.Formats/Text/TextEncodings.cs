using System.Text;
using System.Text.Unicode;

namespace Leadweave.Formats.Text;

internal static class TextEncodings
{
    /// <summary>Text in a header field, which is UTF-8 if it can be and else taken as Latin-1.</summary>
    public static string DecodeField(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes).Trim('\0', ' ', '\uFEFF');
}
