using System.Globalization;
using System.Text;
using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Text;

/// <summary>What is known about a recording, as "key: value" lines for the comments of CSV and WFDB.</summary>
internal static class MetadataComments
{
    public const string SimulatedMark = "SIMULATED: made by Leadweave's virtual board, not recorded from a person";

    public static IEnumerable<string> Describe(Recording recording)
    {
        (string Key, string? Value)[] fields =
        [
            ("study", recording.StudyId),
            ("subject", recording.Subject?.Id),
            ("name", recording.Subject?.Name),
            ("born", recording.Subject?.BirthDate?.ToString("O", CultureInfo.InvariantCulture)),
            ("sex", recording.Subject?.Sex?.ToString()),
            ("started", recording.StartedAt?.ToString("O", CultureInfo.InvariantCulture)),
            ("device", recording.Device),
            ("notes", recording.Notes),
            .. recording.Warnings.Select(warning => ("warning", warning)),
        ];
        var lines = fields.Where(field => !string.IsNullOrEmpty(field.Value))
            .Select(field => $"{field.Key}: {Escape(field.Value!)}");
        return recording.IsSimulated ? lines.Prepend(SimulatedMark) : lines;
    }

    /// <summary>The lines for the warnings, and for what else a format's own fields do not hold.</summary>
    public static IEnumerable<string> Remainder(Recording recording, bool lacksStudy, bool lacksSubject) =>
        Describe(new([])
        {
            StudyId = lacksStudy ? recording.StudyId : null,
            Subject = lacksSubject ? recording.Subject : null,
            Warnings = recording.Warnings,
        });

    /// <summary>Whether a comment is one of those that <see cref="Describe"/> writes.</summary>
    public static bool Knows(string comment) =>
        comment.Split(':', 2) is ["SIMULATED" or "study" or "subject" or "name" or "born" or "sex" or "started"
            or "device" or "notes" or "warning", _];

    /// <summary>
    /// Takes over what <see cref="Describe"/> wrote, given without the comment sign, and skips the rest.
    /// </summary>
    public static Recording Apply(Recording recording, IEnumerable<string> comments)
    {
        var fields = comments.Select(line => line.Split(':', 2)).Where(parts => parts.Length == 2)
            .ToLookup(parts => parts[0].Trim(), parts => Uri.UnescapeDataString(parts[1].Trim()));
        string? Field(string key) => fields[key].FirstOrDefault();

        var born = Dates.Parse(Field("born"), "yyyy-MM-dd").Day();
        return recording with
        {
            IsSimulated = recording.IsSimulated || fields.Contains("SIMULATED"),
            StudyId = Field("study") ?? recording.StudyId,
            Subject = Subjects.Of(Field("subject"), Field("name"), born, Field("sex")) ?? recording.Subject,
            StartedAt = Dates.Parse(Field("started"), "O") ?? recording.StartedAt,
            Device = Field("device") ?? recording.Device,
            Notes = Field("notes") ?? recording.Notes,
            Warnings = [.. fields["warning"], .. recording.Warnings],
        };
    }

    /// <summary>
    /// Percent-encodes what would end the line or open a quoted cell, and a sign that would start a formula where a
    /// spreadsheet splits the comment into cells.
    /// </summary>
    private static string Escape(string text)
    {
        var escaped = new StringBuilder();
        bool startsCell = true;
        foreach (char c in text)
        {
            bool isUnsafe = c is '%' or '"' || char.IsControl(c) || startsCell && c is '=' or '+' or '-' or '@';
            escaped.Append(!isUnsafe ? c.ToString() : c == '-' ? "%2D" : Uri.EscapeDataString(c.ToString()));
            startsCell = c is ',' or ';' || startsCell && c == ' ';
        }

        return escaped.ToString();
    }
}
