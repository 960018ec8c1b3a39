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
    private const string Unknown = "X", SimulatedWord = "SIMULATED";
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

    public static (string Patient, string Recording, string Start) Describe(
        Recording recording, ICollection<string> warnings)
    {
        var subject = recording.Subject;
        var start = recording.StartedAt?.DateTime is { Year: >= 1985 and <= 2084 } known ? known : (DateTime?)null;
        string sex = subject?.Sex switch { Sex.Female => "F", Sex.Male => "M", _ => Unknown };
        string patient = $"{Word(subject?.Id, 32)} {sex} {Date(subject?.BirthDate)} {Word(subject?.Name, 32)}";
        string session = $"Startdate {Date(start)} {Word(recording.StudyId, 32)} "
            + $"{(recording.IsSimulated ? SimulatedWord : Unknown)} {Word(recording.Device, 32)}";
        if (new[] { subject?.Id, subject?.Name }.Any(text =>
            text is not null && (Ascii(text) != text || text.Length > 32)))
        {
            warnings.Add("EDF's header takes short ASCII text only, so the subject's id or name is altered there.");
        }

        return (patient, session, (start ?? Earliest).ToString(StartFormat, CultureInfo.InvariantCulture));
    }

    public static string Ascii(string text) =>
        string.Concat(text.Select(c => c is >= ' ' and <= '~' ? c : c == 'µ' ? 'u' : '?'));

    private static string Word(string? text, int longest) =>
        string.IsNullOrEmpty(text) ? Unknown : Ascii(text[..Math.Min(text.Length, longest)]).Replace(' ', '_');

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
