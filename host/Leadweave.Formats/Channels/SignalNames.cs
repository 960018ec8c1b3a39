using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Channels;

internal static class SignalNames
{
    /// <summary>Names for a file's signals that tell them apart, where some are blank or mean the same lead.</summary>
    public static string[] Distinct(IEnumerable<string?> labels)
    {
        string?[] given = [.. labels];
        HashSet<string> taken = [];
        return [.. given.Select((label, index) =>
        {
            string name = string.IsNullOrWhiteSpace(label) ? Unnamed(index, given.Length) : label.Trim();
            string unique = name;
            for (int copy = 2; !taken.Add(LeadNames.Canonical(unique)); copy++)
            {
                // A word and no bare number, or a second "V" would become V2.
                unique = Invariant($"{name} copy {copy}");
            }

            return unique;
        })];
    }

    private static string Unnamed(int index, int count) => count == 1 ? "Signal" : Invariant($"Signal {index + 1}");
}
