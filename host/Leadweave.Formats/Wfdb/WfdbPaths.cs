using Leadweave.Core;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Wfdb;

/// <summary>The ways in which a user names a WFDB record other than by its header.</summary>
internal static class WfdbPaths
{
    /// <summary>The header for a bare record name or for one of its signal files; null for any other path.</summary>
    public static string? HeaderOf(string path)
    {
        bool exists = File.Exists(path);
        string header = exists ? Path.ChangeExtension(path, WfdbHeader.Extension) : path + WfdbHeader.Extension;
        return header != path && File.Exists(header) && (!exists || Names(header, Path.GetFileName(path)))
            ? header
            : null;
    }

    /// <summary>The headers that a multi-segment record consists of; none for any other file.</summary>
    public static IEnumerable<string> SegmentHeaderNames(string path)
    {
        try
        {
            return Path.GetExtension(path) != WfdbHeader.Extension ? [] : WfdbHeader.Read(new(path)).Segments
                .Select(segment => segment.Record + WfdbHeader.Extension)
                .Where(name => name != Path.GetFileName(path));
        }
        catch (Exception failure) when (failure is LeadweaveException or IOException or UnauthorizedAccessException)
        {
            // Reading it as a recording will say what is wrong with it.
            return [];
        }
    }

    private static bool Names(string header, string fileName)
    {
        using var text = TextEncodings.Open(new(header));
        char[] start = new char[1 << 16];
        return new string(start, 0, text.ReadBlock(start)).Split('\r', '\n')
            .Any(line =>
                line.TrimStart().Split(' ', '\t') is [var first, _, ..]
                    && (first == fileName || first == "./" + fileName));
    }
}
