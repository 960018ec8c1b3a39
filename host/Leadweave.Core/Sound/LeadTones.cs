using Leadweave.Core.Recordings;

namespace Leadweave.Core.Sound;

/// <summary>The DTMF pairs that select a lead. An HT9170's code for a key is the multiplexers' address.</summary>
internal static class LeadTones
{
    /// <summary>By address.</summary>
    public const string Keys = "D1234567890*#ABC";

    /// <summary>Row by row.</summary>
    public const string Keypad = "123A456B789C*0#D";

    /// <summary>
    /// The peak of the pair. From a line output of 1 V rms that is 283 mV, within the instrument's 300.
    /// </summary>
    public const double DefaultLevel = 0.2;

    /// <summary>Five times the 40 ms that telephone decoders ask for, so that a click in it does no harm.</summary>
    public const double ToneS = 0.2;

    /// <summary>Before each tone: a decoder needs a pause between keys, and some outputs need time to wake.</summary>
    public const double PauseS = 0.1;

    /// <summary>A tone that started at once would splash into the carrier's band.</summary>
    private const double RampS = 0.025;

    public static IReadOnlyList<double> RowsHz { get; } = [697, 770, 852, 941];

    public static IReadOnlyList<double> ColumnsHz { get; } = [1209, 1336, 1477, 1633];

    /// <summary>Null for the four addresses that are no lead.</summary>
    public static string? LeadAt(int address) => LeadNames.Twelve.ElementAtOrDefault(address);

    public static Playable Select(int address, double level, int rateHz) =>
        Sequence([address], PauseS + ToneS, level, rateHz);

    /// <param name="intervalS">From the start of one tone to the start of the next.</param>
    public static Playable Sequence(IReadOnlyList<int> addresses, double intervalS, double level, int rateHz)
    {
        long interval = (long)Math.Round(intervalS * rateHz);
        return new(rateHz, interval * addresses.Count, index =>
            level * Pair(addresses[(int)(index / interval)], (double)(index % interval) / rateHz - PauseS));
    }

    private static double Pair(int address, double timeS)
    {
        if (timeS is <= 0 or >= ToneS)
        {
            return 0;
        }

        (int row, int column) = Math.DivRem(Keypad.IndexOf(Keys[address], StringComparison.Ordinal), ColumnsHz.Count);
        double ramp = Math.Sin(Math.PI / 2 * Math.Min(1, Math.Min(timeS, ToneS - timeS) / RampS));
        return ramp * ramp
            * (Math.Sin(Math.Tau * RowsHz[row] * timeS) + Math.Sin(Math.Tau * ColumnsHz[column] * timeS)) / 2;
    }
}
