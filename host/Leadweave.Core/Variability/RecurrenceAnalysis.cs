using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace Leadweave.Core.Variability;

internal static class RecurrenceAnalysis
{
    private const int Dimension = 10;
    private const int FewestRuns = 40;
    private const int MostRuns = 300;

    /// <summary>
    /// Compares runs of ten intervals that no break divides; an even sample of them in a long series.
    /// </summary>
    public static RecurrenceMap? Map(IntervalSeries normal)
    {
        int[] all = [.. Enumerable.Range(0, Math.Max(0, normal.Count - Dimension + 1))
            .Where(start => normal.Stretches[start] == normal.Stretches[start + Dimension - 1])];
        if (all.Length < FewestRuns)
        {
            return null;
        }

        int stride = (all.Length + MostRuns - 1) / MostRuns;
        int[] starts = [.. all.Where((_, i) => i % stride == 0)];
        double Distance(int a, int b) => TensorPrimitives.Distance<double>(
            normal.IntervalsMs.AsSpan(a, Dimension), normal.IntervalsMs.AsSpan(b, Dimension));
        return new()
        {
            TimesS = Array.ConvertAll(starts, start => normal.TimesS[start]),
            DistancesMs = Array.ConvertAll(starts, row => Array.ConvertAll(starts, column => Distance(row, column))),
            RadiusMs = Math.Sqrt(Dimension) * ArrayStatistics.StandardDeviation(normal.IntervalsMs),
        };
    }
}
