using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Channels;

/// <summary>
/// Fits a lead into the integers of a format: its own counts where they fit, or else the finest round step.
/// </summary>
/// <param name="Step">The physical size of one stored count.</param>
/// <param name="Zero">The stored count of physical zero.</param>
/// <param name="KeepsCounts">Whether the source's counts are stored, at most shifted, so that nothing is lost.</param>
internal sealed record Quantizer(double Step, double Zero, bool KeepsCounts)
{
    /// <summary>No ECG is worth storing in steps under a nanovolt.</summary>
    private const double FinestMillivoltStep = 1e-6;

    private static readonly int[] RoundDigits = [1, 2, 5];

    /// <param name="sparesLowest">Whether the lowest integer is kept free to mark a missing sample.</param>
    public static Quantizer For(Track track, int bits, bool sparesLowest)
    {
        double limit = Math.Pow(2, bits - 1) - 1;
        var range = (sparesLowest ? -limit : -limit - 1, limit);
        var (lowest, highest) = track.Extremes;
        var own = track.First.Calibration;
        if (track.Pieces.All(piece => piece.Segment.Counts.HoldsIntegers && SameScale(piece.Segment.Calibration, own))
            && Fit(own.UnitsPerCount, own.ZeroCount, lowest, highest, range) is { } shiftedZero)
        {
            return new(own.UnitsPerCount, shiftedZero, KeepsCounts: true);
        }

        // The zero must fit 32 bits too, which bounds the step of a small signal on a large offset.
        double needed = Math.Max((highest - lowest) / 2 / limit, Math.Max(-lowest, highest) / int.MaxValue);
        needed = Math.Max(needed, own.GivesMillivolts ? FinestMillivoltStep : 1e-12);
        for (int exponent = (int)Math.Floor(Math.Log10(needed)); ; exponent++)
        {
            foreach (double step in RoundDigits.Select(digit => digit * Math.Pow(10, exponent)))
            {
                if (step >= needed && Fit(step, 0, lowest, highest, range) is { } zero)
                {
                    return new(step, zero, KeepsCounts: false);
                }
            }
        }
    }

    /// <summary>Whether 16 bits, which every program reads, keep the counts or else resolve a microvolt.</summary>
    public static bool FitsSixteenBits(Track track, bool sparesLowest) =>
        For(track, 16, sparesLowest) is var narrow
        && (narrow.KeepsCounts || !track.First.Counts.HoldsIntegers && narrow.Step <= 0.001);

    /// <summary>Says by how much the leads were rounded, unless none was.</summary>
    public static void Report(IEnumerable<(Track Track, Quantizer Quantizer)> leads, ICollection<string> warnings)
    {
        var rounded = leads.Where(lead => !lead.Quantizer.KeepsCounts);
        foreach (var unit in rounded.GroupBy(lead => lead.Track.First.Calibration.Unit ?? Units.Counts))
        {
            double step = unit.Max(lead => lead.Quantizer.Step);
            warnings.Add(Invariant($"The format stores integers, in steps of up to {step:0.############} {unit.Key}."));
        }
    }

    public int ToCount(double physical) => (int)Math.Round(physical / Step + Zero);

    private static bool SameScale(Calibration one, Calibration other) =>
        one.UnitsPerCount == other.UnitsPerCount && one.ZeroCount == other.ZeroCount;

    /// <summary>The zero, shifted by whole counts if need be, with which the values fit; null if none does.</summary>
    private static double? Fit(double step, double zero, double lowest, double highest, (double Low, double High) range)
    {
        (double one, double other) = (Math.Round(lowest / step + zero), Math.Round(highest / step + zero));
        (double low, double high) = (Math.Min(one, other), Math.Max(one, other));
        return low >= range.Low && high <= range.High ? zero
            : high - low <= range.High - range.Low ? zero + Math.Floor((range.Low + range.High - low - high) / 2)
            : null;
    }
}
