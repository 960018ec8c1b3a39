using System.Globalization;

namespace Leadweave.Emulator.Links;

/// <summary>A stretch of the study's time.</summary>
internal sealed record StudySpan(double StartS, double LengthS)
{
    public double EndS => StartS + LengthS;

    public bool Covers(double? timeS) => timeS >= StartS && timeS < EndS;
}

/// <summary>What goes wrong on a virtual board. Times count from the start of the study.</summary>
internal sealed record Faults
{
    public const string Syntax = "loss=SHARE, corrupt=SHARE, outage=SECONDS@SECOND, stall=SECONDS@SECOND, reboot=SECOND";

    /// <summary>The share of frames that vanish, in each direction.</summary>
    public double LossShare { get; init; }

    /// <summary>The share of frames that arrive with a flipped bit, in each direction.</summary>
    public double CorruptShare { get; init; }

    /// <summary>When nothing passes the link.</summary>
    public IReadOnlyList<StudySpan> Outages { get; init; } = [];

    /// <summary>When the firmware is held up, as by a garbage collection.</summary>
    public IReadOnlyList<StudySpan> Stalls { get; init; } = [];

    /// <summary>When the board restarts, once.</summary>
    public double? RebootAtS { get; init; }

    /// <summary>Reads a list such as "loss=0.1,corrupt=0.02,outage=5@20".</summary>
    /// <exception cref="FormatException">Its message names the entry that is wrong.</exception>
    public static Faults Parse(string text)
    {
        var faults = new Faults();
        foreach (string entry in text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            faults = entry.Split(['=', '@'], StringSplitOptions.TrimEntries) switch
            {
                ["loss", var share] => faults with { LossShare = Number(share, 1) },
                ["corrupt", var share] => faults with { CorruptShare = Number(share, 1) },
                ["outage", var length, var start] => faults with { Outages = [.. faults.Outages, Span(start, length)] },
                ["stall", var length, var start] => faults with { Stalls = [.. faults.Stalls, Span(start, length)] },
                ["reboot", var time] => faults with { RebootAtS = Seconds(time) },
                _ => throw new FormatException($"'{entry}' is no fault. Use a list of {Syntax}."),
            };
        }

        return faults;
    }

    private static StudySpan Span(string start, string length) => new(Seconds(start), Seconds(length));

    private static double Seconds(string text) => Number(text, 1_000_000);

    private static double Number(string text, int max) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= 0 && value <= max
            ? value
            : throw new FormatException($"'{text}' in the faults must be a number from 0 to {max}.");
}
