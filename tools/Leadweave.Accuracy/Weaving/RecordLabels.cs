using System.Text.RegularExpressions;

namespace Leadweave.Accuracy.Weaving;

/// <summary>What the cardiologists wrote: in the headers of ludb, and in the labels.csv of ptbxl.</summary>
internal sealed partial class RecordLabels(DataFolder data)
{
    private const string LudbAxisLabel = "#Electric axis of the heart:";

    /// <summary>Each finding in the words of ludb and the SCP codes of ptbxl.</summary>
    private static readonly Dictionary<string, Regex> Patterns = new()
    {
        ["bundle-branch block"] = Block(),
        ["infarction or scar"] = Infarction(),
        ["ectopic beats"] = Ectopy(),
        ["paced"] = Pacing(),
    };

    /// <summary>Rows of record, axis class and codes.</summary>
    private readonly Dictionary<string, string[]> ptbxl = File.Exists(data.PathOf("ptbxl", "labels.csv"))
        ? File.ReadLines(data.PathOf("ptbxl", "labels.csv")).Select(line => line.Split(',', 3))
            .Where(row => row.Length == 3).ToDictionary(row => row[0])
        : throw new Core.LeadweaveException(
            "The ptbxl folder has no labels.csv.", "Write one with the columns record, heart_axis and scp_codes.");

    public static IEnumerable<string> Findings => Patterns.Keys;

    public bool Has(string header, string finding) =>
        Patterns[finding].IsMatch(RowOf(header)?[2] ?? File.ReadAllText(header));

    /// <summary>The database's own name for the record's axis class, or null where it gives none.</summary>
    public string? AxisOf(string header) => RowOf(header) is { } row
        ? row[1] is "" ? null : row[1]
        : File.ReadLines(header).FirstOrDefault(line => line.StartsWith(LudbAxisLabel, StringComparison.Ordinal))
            ?[LudbAxisLabel.Length..].Trim(' ', '.');

    private string[]? RowOf(string header) => ptbxl.GetValueOrDefault(Path.GetFileNameWithoutExtension(header));

    [GeneratedRegex("bundle branch block|'[CI][LR]BBB'")]
    private static partial Regex Block();

    [GeneratedRegex("STEMI|[Ss]car formation|'[A-Z]+MI'")]
    private static partial Regex Infarction();

    [GeneratedRegex("extrasystole|'(PVC|PAC|BIGU|TRIGU)'")]
    private static partial Regex Ectopy();

    [GeneratedRegex("[Pp]acing|'PACE'")]
    private static partial Regex Pacing();
}
