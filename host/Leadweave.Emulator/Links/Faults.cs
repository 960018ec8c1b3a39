using System.Globalization;
using Leadweave.Emulator.Instrument;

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
    public const string Syntax =
        "loss=SHARE, corrupt=SHARE, outage=SECONDS@SECOND, stall=SECONDS@SECOND, reboot=SECOND, low=LINE, high=LINE, "
        + "swap=LINES, bridge=LINES, converter=dead, gain=FACTOR, restore=open|closed, hum=MV, clock=FACTOR, "
        + "reference=MV, battery=VOLTS";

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

    public InstrumentFaults Instrument { get; init; } = new();

    /// <summary>Reads a list such as "loss=0.1,corrupt=0.02,outage=5@20".</summary>
    /// <exception cref="FormatException">Its message names the entry that is wrong.</exception>
    public static Faults Parse(string text)
    {
        var faults = new Faults();
        string[] entries = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        foreach (string entry in entries)
        {
            faults = entry.Split(['=', '@'], StringSplitOptions.TrimEntries) switch
            {
                ["loss", var share] => faults with { LossShare = Number(share, 1) },
                ["corrupt", var share] => faults with { CorruptShare = Number(share, 1) },
                ["outage", var length, var start] => faults with { Outages = [.. faults.Outages, Span(start, length)] },
                ["stall", var length, var start] => faults with { Stalls = [.. faults.Stalls, Span(start, length)] },
                ["reboot", var time] => faults with { RebootAtS = Seconds(time) },
                _ => faults with { Instrument = With(faults.Instrument, entry) },
            };
        }

        return faults;
    }

    private static InstrumentFaults With(InstrumentFaults faults, string entry) =>
        entry.Split('=', StringSplitOptions.TrimEntries) switch
        {
            ["low", var line] => faults with { StuckLowLines = faults.StuckLowLines | Lines(line, 1) },
            ["high", var line] => faults with { StuckHighLines = faults.StuckHighLines | Lines(line, 1) },
            ["swap", var lines] => faults with { SwappedLines = Lines(lines, 2) },
            ["bridge", var lines] => faults with { BridgedLines = Lines(lines, 2) },
            ["converter", "dead"] => faults with { IsConverterDead = true },
            ["gain", var factor] => faults with { GainFactor = Number(factor, 10) },
            ["restore", var state and ("open" or "closed")] => faults with { StuckRestore = state == "closed" },
            ["hum", var mv] => faults with { HumMv = Number(mv, 100) },
            ["clock", var factor] => faults with { ClockFactor = Number(factor, 2, min: 0.5) },
            ["reference", var mv] => faults with { ReferenceMv = Number(mv, 100) },
            ["battery", var volts] => faults with { BatteryV = Number(volts, 20) },
            _ => throw new FormatException($"'{entry}' is no fault. Use a list of {Syntax}."),
        };

    private static int Lines(string text, int count) =>
        text.ToUpperInvariant() is var letters && letters.Length == count && letters.Intersect("ABCD").Count() == count
            ? letters.Sum(letter => 1 << (letter - 'A'))
            : throw new FormatException($"'{text}' in the faults must be {count} of the address lines A, B, C and D.");

    private static StudySpan Span(string start, string length) => new(Seconds(start), Seconds(length));

    private static double Seconds(string text) => Number(text, 1_000_000);

    private static double Number(string text, int max, double min = 0) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value >= min && value <= max
            ? value
            : throw new FormatException(
                FormattableString.Invariant($"'{text}' in the faults must be a number from {min} to {max}."));
}
