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
