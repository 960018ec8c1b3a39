using MathNet.Numerics.Statistics;

namespace Leadweave.Core.Variability;

/// <summary>Statistics of the intervals and of their successive differences. Deviations divide by n − 1.</summary>
internal static class TimeDomain
{
    /// <summary>A spread needs a few breaths, since breathing drives most of it.</summary>
    private const double ShortestS = 15;

    private const int FewestValues = 10;

    /// <summary>The slack keeps a difference of exactly 50 ms out, however it was rounded.</summary>
    private const double Nn50Ms = 50 + 1e-6;

    public static IntervalStatistics Statistics(IntervalSeries series)
    {
        double[] intervals = series.IntervalsMs;
        var (first, second) = series.SuccessivePairs();
        double[] differences = [.. second.Zip(first, (b, a) => b - a)];
        var sdnn = Measure(series, intervals, ArrayStatistics.StandardDeviation);
        var nn50 = Measure(series, differences, values => values.Count(value => Math.Abs(value) > Nn50Ms));
        return new()
        {
            MeanMs = series.Count > 0 ? Measurement.Of(intervals.Average()) : Measurement.Absent("no usable interval"),
            SdnnMs = sdnn,
            SennMs = sdnn.Select(sd => sd / Math.Sqrt(series.Count)),
            SdsdMs = Measure(series, differences, ArrayStatistics.StandardDeviation),
            RmssdMs = Measure(series, differences, ArrayStatistics.RootMeanSquare),
            Nn50 = nn50,
            Pnn50Percent = nn50.Select(count => 100 * count / differences.Length),
        };
    }

    public static (Measurement Sd1Ms, Measurement Sd2Ms) Poincare(IntervalSeries series)
    {
        var (first, second) = series.SuccessivePairs();
        Measurement Spread(int sign) => Measure(
            series, [.. second.Zip(first, (b, a) => (b + sign * a) / Math.Sqrt(2))], ArrayStatistics.StandardDeviation);
        return (Spread(-1), Spread(+1));
    }

    private static Measurement Measure(IntervalSeries series, double[] values, Func<double[], double> statistic) =>
        series.IntervalsMs.Sum() < 1000 * ShortestS ? Measurement.Absent($"needs {ShortestS} s of normal beats")
        : values.Length < FewestValues ? Measurement.Absent("too few normal beats follow each other")
        : Measurement.Of(statistic(values));
}
