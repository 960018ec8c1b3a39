using System.Text;
using System.Text.Unicode;
using Leadweave.Formats.Files;

namespace Leadweave.Formats.Text;

/// <summary>The one place where bytes become text.</summary>
internal static class TextEncodings
{
    private const int SampleBytes = 1 << 20;

    static TextEncodings() => RegisterCodePages();

    /// <summary>What Windows writes in western Europe and the Americas, and a superset of Latin-1's letters.</summary>
    public static Encoding Western => Encoding.GetEncoding(1252);

    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding? Find(string name)
    {
        try
        {
            return int.TryParse(name.ToUpperInvariant().TrimStart('C', 'P'), out int codePage)
                ? Encoding.GetEncoding(codePage)
                : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The Unicode encoding that the bytes show, or null for text in some code page.</summary>
    public static Encoding? Detect(InputFile file)
    {
        var start = file.View(0, SampleBytes);
        Encoding[] marked =
            [Encoding.UTF32, new UTF32Encoding(true, true), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF8];
        foreach (var encoding in marked)
        {
            if (start.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        // Digits in UTF-16 have a zero in every other byte.
        Span<int> zeros = [0, 0];
        int pairs = Math.Min(start.Length, 1024) / 2;
        for (int i = 0; i < 2 * pairs; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        return Math.Abs(zeros[1] - zeros[0]) > pairs / 2
            ? zeros[1] > zeros[0] ? Encoding.Unicode
            : Encoding.BigEndianUnicode
            : Utf8.IsValid(start[..(start.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]) ? Encoding.UTF8
            : null;
    }

    /// <param name="stated">The encoding to use unless a byte-order mark says otherwise.</param>
    public static StreamReader Open(InputFile file, string? stated = null) =>
        new(file.OpenStream(), (stated is null ? null : Find(stated)) ?? Detect(file) ?? Western, true, 1 << 14);

    /// <summary>Text in a binary header, which is UTF-8 if it can be and else in <paramref name="codePage"/>.</summary>
    public static string DecodeField(ReadOnlySpan<byte> bytes, Encoding? codePage = null) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : codePage ?? Western).GetString(bytes).Trim('\0', ' ');
}
