using System.Globalization;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Edf;

/// <summary>
/// Who was recorded, when and with what. EDF+ divides its two text fields into words, with X for what is unknown:
/// "code sex birthdate name" and "Startdate date study technician equipment".
/// </summary>
internal static class EdfIdentity
{
    private const string Unknown = "X", SimulatedWord = "SIMULATED", RemainderMark = "Leadweave ";
    private const int LongestWord = 32;
    private const string DateFormat = "dd-MMM-yyyy", StartFormat = "dd.MM.yyHH.mm.ss";

    /// <summary>Two-digit years run from 1985 to 2084, and the first moment stands for "unknown".</summary>
    private static readonly DateTime Earliest = new(1985, 1, 1);

    public static Recording Apply(Recording recording, EdfHeader header)
    {
        string[] patient = header.Patient.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] session = header.Recording.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool hasWords = header.IsPlus && patient.Length >= 4 && session is ["Startdate", _, _, _, _, ..];
        recording = recording with { StartedAt = ParseStart(header.Start) };
        if (!hasWords)
        {
            return recording with
            {
                Subject = header.Patient is "" or Unknown or "X X X X" ? null : new(header.Patient),
                Notes = header.Recording is "" ? null : header.Recording,
            };
        }

        var born = Dates.Parse(patient[2], DateFormat).Day();
        return recording with
        {
            Subject = Subjects.Of(Text(patient[0]), Text(patient[3]), born, patient[1]),
            StartedAt = session[1] == Unknown ? null : recording.StartedAt,
            StudyId = Text(session[2]),
            Device = Text(session[4]),
            IsSimulated = recording.IsSimulated || session[3] == SimulatedWord,
        };
    }

    public static (string Patient, string Recording, string Start) Describe(Recording recording)
    {
        var subject = recording.Subject;
        var start = recording.StartedAt?.DateTime is { Year: >= 1985 and <= 2084 } known ? known : (DateTime?)null;
        string sex = subject?.Sex switch { Sex.Female => "F", Sex.Male => "M", _ => Unknown };
        string patient = $"{Word(subject?.Id)} {sex} {Date(subject?.BirthDate)} {Word(subject?.Name)}";
        string session = $"Startdate {Date(start)} {Word(recording.StudyId)} "
            + $"{(recording.IsSimulated ? SimulatedWord : Unknown)} {Word(recording.Device)}";
        return (patient, session, (start ?? Earliest).ToString(StartFormat, CultureInfo.InvariantCulture));
    }

    /// <summary>Annotations for what the header would lose. Without them, two people could come back as one.</summary>
    public static IEnumerable<Annotation> Remainder(Recording recording, ICollection<string> warnings)
    {
        static bool IsAltered(string? text) => !string.IsNullOrEmpty(text) && Text(Word(text)) != text;
        bool lacksSubject = IsAltered(recording.Subject?.Id) || IsAltered(recording.Subject?.Name);
        if (lacksSubject)
        {
            warnings.Add("EDF's header takes short ASCII words only, so the subject's id or name is altered there. "
                + "Annotations hold them unaltered.");
        }

        lacksSubject |= recording.Subject?.Sex == Sex.Other;
        return MetadataComments.Remainder(recording, IsAltered(recording.StudyId), lacksSubject)
            .Select(line => new Annotation(0, RemainderMark + line.Replace("@", "%40", StringComparison.Ordinal)));
    }

    /// <summary>The line in an annotation that <see cref="Remainder"/> wrote; null for any other.</summary>
    public static string? RemainderIn(Annotation annotation) =>
        AnnotationText.Of(annotation) is var text && text.StartsWith(RemainderMark, StringComparison.Ordinal)
        && MetadataComments.Knows(text[RemainderMark.Length..])
            ? text[RemainderMark.Length..]
            : null;

    public static string Ascii(string text) =>
        string.Concat(text.Select(c => c is >= ' ' and <= '~' ? c : c == 'µ' ? 'u' : '?'));

    private static string Word(string? text) =>
        string.IsNullOrEmpty(text) ? Unknown : Ascii(text[..Math.Min(text.Length, LongestWord)]).Replace(' ', '_');

    private static string? Text(string word) => word == Unknown ? null : word.Replace('_', ' ');

    private static string Date(IFormattable? date) =>
        date?.ToString(DateFormat, CultureInfo.InvariantCulture).ToUpperInvariant() ?? Unknown;

    private static DateTimeOffset? ParseStart(string field) => Dates.Parse(field, StartFormat) switch
    {
        { } start when start.DateTime < Earliest => start.AddYears(100),
        { } start when start.DateTime > Earliest => start,
        _ => null,
    };
}
