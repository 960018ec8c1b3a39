using System.Text.RegularExpressions;
using Leadweave.Core;
using Leadweave.Formats.Files;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Wfdb;

/// <summary>
/// A .hea file: a record line, and then one line per signal or, in a multi-segment record, per segment.
/// </summary>
internal sealed partial record WfdbHeader
{
    public const string Extension = ".hea";
    private const double DefaultFrameRateHz = 250;

    public required string FullPath { get; init; }

    /// <summary>The folder in which the header's files must lie.</summary>
    public string Folder => Path.GetDirectoryName(FullPath)!;

    public double? StatedFrameRateHz { get; init; }

    public double FrameRateHz => StatedFrameRateHz ?? DefaultFrameRateHz;

    /// <summary>Null where the length is left to the signal files.</summary>
    public long? Frames { get; init; }

    public DateTimeOffset? StartedAt { get; init; }

    public IReadOnlyList<WfdbSignal> Signals { get; init; } = [];

    /// <summary>The records that a multi-segment record consists of; "~" is a gap.</summary>
    public IReadOnlyList<(string Record, long Frames)> Segments { get; init; } = [];

    public IReadOnlyList<string> Comments { get; init; } = [];

    /// <summary>Whether text starts with a record line that is followed by a signal or segment line.</summary>
    public static bool Matches(string start) =>
        Lines(start).Where(line => line[0] != '#').Take(2).ToArray() is [var record, var next]
        && RecordLine().Match(record) is { Success: true } match
        && (match.Groups["segments"].Success ? SegmentLine() : SignalLineStart()).IsMatch(next);

    public static WfdbHeader Read(InputFile file)
    {
        Limits.Check(file.Length, Limits.HeaderBytes, "bytes of header");
        using var text = TextEncodings.Open(file);
        var lines = Lines(text.ReadToEnd()).ToLookup(line => line[0] == '#');
        string first = lines[false].FirstOrDefault() ?? "";
        var record = RecordLine().Match(first) is { Success: true } match
            ? match.Groups
            : throw BadFile.Damaged($"{BadFile.Quote(first)} is no WFDB record line");
        long Count(string field, long limit, string what) =>
            record[field].Success
                ? Limits.Check(Numbers.Whole(record[field].Value, "number of " + what), limit, what)
                : 0;

        long signals = Count("signals", Limits.Signals, "signals");
        long segments = Count("segments", Limits.Segments, "segments");
        long frames = Count("frames", Limits.SamplesPerSignal, "samples a signal");
        int expected = (int)(segments > 0 ? segments : signals);
        string[] body = [.. lines[false].Skip(1).Take(expected)];
        if (body.Length < expected)
        {
            throw BadFile.Damaged($"the header announces {expected} lines and has {body.Length}");
        }

        return new()
        {
            FullPath = Path.GetFullPath(file.Path),
            StatedFrameRateHz = record["rate"].Success
                ? Limits.CheckRate(Numbers.Real(record["rate"].Value, "rate"))
                : null,
            Frames = frames > 0 ? frames : null,
            StartedAt = Dates.Parse(record["start"].Value, "H:m:s.FFFFFFF d/M/yyyy"),
            Signals = segments > 0 ? [] : [.. body.Select(WfdbSignal.Parse)],
            Segments = segments > 0 ? [.. body.Select(ParseSegment)] : [],
            Comments = [.. lines[true].Select(line => line[1..].Trim())],
        };
    }

    /// <summary>The path of a file that the header names, which must be a plain name in the header's folder.</summary>
    public string PathOf(string name)
    {
        name = name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name;
        if (name.AsSpan().ContainsAny("/\\:\0") || name is "" or "." or "..")
        {
            throw new LeadweaveException(
                $"It names the file {BadFile.Quote(name)}, which is outside its folder.",
                "Put the file beside the header, and name it there without a folder.");
        }

        string path = Path.Combine(Folder, name);
        if (!File.Exists(path))
        {
            throw new LeadweaveException($"Its file {BadFile.Quote(name)} is missing.", "Put it beside the header.");
        }

        // An archive can bring a link with it, which would lead outside as surely as a path does.
        string realFolder = RealFolderOf(path);
        return realFolder == Folder || realFolder == RealFolderOf(FullPath)
            ? path
            : throw new LeadweaveException(
                $"Its file {BadFile.Quote(name)} is a link to a place outside its folder.",
                "Copy the file itself there.");
    }

    private static string RealFolderOf(string path) =>
        Path.GetDirectoryName(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path)!;

    private static string[] Lines(string text) =>
        text.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static (string, long) ParseSegment(string line) =>
        line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [var name, var frames, ..]
            ? (name, Limits.Check(Numbers.Whole(frames, "length of a segment"), Limits.SamplesPerSignal, "samples"))
            : throw BadFile.Damaged($"{BadFile.Quote(line)} is no WFDB segment line");

    [GeneratedRegex(
        @"^[^\s/]+(/(?<segments>\d+))?\s+(?<signals>-?\d+)"
        + @"(\s+(?<rate>[^\s/]+)(/\S*)?(\s+(?<frames>\S+)(\s+(?<start>.*))?)?)?$")]
    private static partial Regex RecordLine();

    [GeneratedRegex(@"^[\w~-]+\s+\d+$")]
    private static partial Regex SegmentLine();

    [GeneratedRegex(@"^[^\s,;]+\.[A-Za-z]\w+\s+\d+[\dx:+]*(\s|$)")]
    private static partial Regex SignalLineStart();
}
