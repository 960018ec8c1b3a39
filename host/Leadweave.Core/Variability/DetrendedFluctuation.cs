using MathNet.Numerics;

namespace Leadweave.Core.Variability;

/// <summary>
/// Detrended fluctuation analysis: how the wander of the summed intervals grows with the span observed.
/// </summary>
internal sealed record DetrendedFluctuation(PlotSeries? Curve, Measurement Alpha1, Measurement Alpha2)
{
    /// <summary>The largest box of a slope must fit this many times.</summary>
    private const int FewestBoxes = 4;

    private static readonly int[] ShortBoxes = [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
    private static readonly int[] LongBoxes = [16, 18, 20, 23, 25, 29, 32, 36, 40, 45, 51, 57, 64];

    public static DetrendedFluctuation Of(IReadOnlyList<EvenRun> runs)
    {
        SortedDictionary<int, double> curve = [];
        Measurement Slope(int[] boxes)
        {
            int fewestBeats = FewestBoxes * boxes[^1];
            double[][] series = [.. runs.Select(run => run.BeatsMs).Where(beats => beats.Length >= fewestBeats)];
            if (series.Length == 0)
            {
                return Measurement.Absent($"needs {fewestBeats} normal beats without a break");
            }

            double[] fluctuations = Array.ConvertAll(boxes, box => FluctuationMs(series, box));

            // Less than a microsecond is the rounding of a constant series.
            if (fluctuations.Min() < 1e-3)
            {
                return Measurement.Absent("the intervals do not vary");
            }

            foreach ((int box, double fluctuation) in boxes.Zip(fluctuations))
            {
                curve.TryAdd(box, fluctuation);
            }

            return Measurement.Of(
                Fit.Line([.. boxes.Select(b => Math.Log(b))], [.. fluctuations.Select(f => Math.Log(f))]).B);
        }

        var (alpha1, alpha2) = (Slope(ShortBoxes), Slope(LongBoxes));
        return new(
            curve.Count == 0 ? null : new() { X = [.. curve.Keys.Select(box => (double)box)], Y = [.. curve.Values] },
            alpha1,
            alpha2);
    }

    /// <summary>The RMS distance of the running sum from its least-squares line in each box.</summary>
    private static double FluctuationMs(double[][] series, int box)
    {
        double squares = 0, count = 0, centre = (box - 1) / 2.0, spread = box * (box * box - 1) / 12.0;
        foreach (double[] intervals in series)
        {
            for (int start = 0; start + box <= intervals.Length; start += box, count += box)
            {
                // Any constant may be taken off the intervals, since the line absorbs it; this one keeps sums small.
                double y = 0, sum = 0, moment = 0, square = 0;
                for (int i = 0; i < box; i++)
                {
                    y += intervals[start + i] - intervals[start];
                    (sum, moment, square) = (sum + y, moment + y * (i - centre), square + y * y);
                }

                squares += Math.Max(0, square - sum * sum / box - moment * moment / spread);
            }
        }

        return Math.Sqrt(squares / count);
    }
}
