using System.Globalization;

namespace Leadweave.Formats.Text;

/// <summary>Times as HL7 and DICOM write them: yyyyMMddHHmmss.ffffff+zzzz, of which any tail may be missing.</summary>
internal static class CompactTime
{
    private static readonly string[] Formats =
        [.. new[] { "yyyyMMddHHmmss.FFFFFFF", "yyyyMMddHHmm", "yyyyMMddHH", "yyyyMMdd" }.SelectMany(format => new[] { format, format + "zzz" })];

    public static DateTimeOffset? Parse(string? text) =>
        DateTimeOffset.TryParseExact(text?.Trim(), Formats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;

    public static DateOnly? ParseDate(string? text) => Parse(text) is { } time ? DateOnly.FromDateTime(time.DateTime) : null;
}
