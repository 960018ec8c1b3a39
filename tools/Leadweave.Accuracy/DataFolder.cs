using Leadweave.Core;

namespace Leadweave.Accuracy;

/// <summary>The public data: one folder of WFDB records for each database.</summary>
internal sealed class DataFolder(string root)
{
    public string PathOf(params string[] parts) => Path.Combine([root, .. parts]);

    /// <summary>The paths of a database's header files, in order of name.</summary>
    public IReadOnlyList<string> Headers(string database)
    {
        string folder = PathOf(database);
        string[] headers = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.hea") : [];
        return headers.Length > 0
            ? [.. headers.Order(StringComparer.Ordinal)]
            : throw new LeadweaveException(
                $"There are no records in {folder}.", "Put that database's WFDB files there; see docs/accuracy.md.");
    }
}
