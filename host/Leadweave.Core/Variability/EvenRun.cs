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

        var spline = CubicSpline.InterpolateNaturalSorted(timesS, valuesMs);
        double[] even = new double[(int)((timesS[^1] - timesS[0]) * RateHz) + 1];
        for (int i = 0; i < even.Length; i++)
        {
            even[i] = spline.Interpolate(timesS[0] + i / RateHz);
        }

        return new(timesS[0], even, normal.IntervalsMs[first..end]);
    }
}
