using Leadweave.Core.Recordings;

namespace Leadweave.Formats;

/// <summary>What a file may leave unsaid.</summary>
public sealed record ReadOptions
{
    /// <summary>The sampling rate, for a file that has neither a rate nor sample times of its own.</summary>
    public double? RateHz { get; init; }

    /// <summary>The unit of values that have none: "V", "mV", "uV" or "counts"; for RR intervals "s" or "ms".</summary>
    public string? Unit { get; init; }

    /// <summary>Turns counts into millivolts, for a file without a calibration.</summary>
    public double? CountsPerMillivolt { get; init; }

    /// <summary>Names for the file's signals, in their order, in place of the file's own.</summary>
    public IReadOnlyList<string> LeadNames { get; init; } = [];

    /// <summary>The encoding of a text file that has no byte-order mark, such as "windows-1251".</summary>
    public string? Encoding { get; init; }

    /// <summary>What the signals are whose names do not tell. They are ECG by default.</summary>
    public SignalKind? Kind { get; init; }

    /// <summary>The extension of a WFDB record's annotation file. By default "atr" is read where it exists.</summary>
    public string? Annotator { get; init; }
}
