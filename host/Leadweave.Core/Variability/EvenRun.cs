using MathNet.Numerics.Interpolation;

namespace Leadweave.Core.Variability;

/// <summary>An unbroken run of NN intervals, resampled evenly in time for the spectra.</summary>
/// <param name="BeatsMs">The intervals themselves, one for each beat.</param>
internal sealed record EvenRun(double StartS, double[] ValuesMs, double[] BeatsMs)
{
    /// <summary>Five times the top of the HF band.</summary>
    public const double RateHz = 2;

    /// <summary>The hole that a few excluded beats leave is bridged by a line; a longer one ends the run.</summary>
    private const double LongestHoleS = 8;

    /// <summary>With more of its time bridged than this, a run's spectrum would be that of the bridges.</summary>
    private const double MostBridgedShare = 0.2;

    private const int FewestIntervals = 16;

    /// <summary>A knot's pull on the spline at least halves with each knot between, so no joint shows.</summary>
    private const int PieceKnots = 4096, MarginKnots = 64;

    public double DurationS => ValuesMs.Length / RateHz;

    public static List<EvenRun> Of(IntervalSeries normal)
    {
        List<EvenRun> runs = [];
        for (int first = 0, end = 1; end <= normal.Count; end++)
        {
            if (end < normal.Count && normal.Stretches[end] == normal.Stretches[first]
                && normal.TimesS[end] - normal.TimesS[end - 1] <= LongestHoleS)
            {
                continue;
            }

            double spanS = normal.TimesS[end - 1] - normal.TimesS[first];
            if (end - first >= FewestIntervals
                && normal.IntervalsMs[(first + 1)..end].Sum() / 1000 >= (1 - MostBridgedShare) * spanS)
            {
                runs.Add(Resample(normal, first, end));
            }

            first = end;
        }

        return runs;
    }

    private static EvenRun Resample(IntervalSeries normal, int first, int end)
    {
        int knots = normal.EndBeats[end - 1] - normal.EndBeats[first] + 1;
        double[] timesS = new double[knots], valuesMs = new double[knots];
        (timesS[0], valuesMs[0]) = (normal.TimesS[first], normal.IntervalsMs[first]);
        for (int i = first + 1, knot = 1; i < end; i++)
        {
            // Knots along the bridge keep the spline from swinging out over a hole.
            int steps = normal.EndBeats[i] - normal.EndBeats[i - 1];
            for (int step = 1; step <= steps; step++, knot++)
            {
                timesS[knot] = double.Lerp(normal.TimesS[i - 1], normal.TimesS[i], (double)step / steps);
                valuesMs[knot] = double.Lerp(normal.IntervalsMs[i - 1], normal.IntervalsMs[i], (double)step / steps);
            }
        }

        return new(timesS[0], Interpolate(timesS, valuesMs), normal.IntervalsMs[first..end]);
    }

    /// <summary>A natural cubic spline, in pieces, since it takes ten arrays and a run may last for days.</summary>
    private static double[] Interpolate(double[] timesS, double[] valuesMs)
    {
        double[] even = new double[(int)((timesS[^1] - timesS[0]) * RateHz) + 1];
        for (int first = 0, i = 0; first < timesS.Length; first += PieceKnots)
        {
            int end = first + PieceKnots;
            var knots = Math.Max(0, first - MarginKnots)..Math.Min(timesS.Length, end + MarginKnots);
            var spline = CubicSpline.InterpolateNaturalSorted(timesS[knots], valuesMs[knots]);
            for (; i < even.Length && (end >= timesS.Length || timesS[0] + i / RateHz < timesS[end]); i++)
            {
                even[i] = spline.Interpolate(timesS[0] + i / RateHz);
            }
        }

        return even;
    }
}
