using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Tables.Timing;

/// <summary>How a column of times advances, in its own unit, judged from its start.</summary>
/// <param name="Typical">
/// The time from one sample to the next, to a per cent or so. Not positive if it does not advance.
/// </param>
/// <param name="Longest">A longer step than this may be a gap.</param>
/// <param name="Resolution">The last decimal place that the times use.</param>
/// <param name="IsSteady">False for times that come in bursts, jitter, or are rounded to about a step.</param>
internal sealed record TimeSteps(double Typical, double Longest, double Resolution, bool IsSteady)
{
    private const int TimesToJudge = 100_000;

    /// <summary>Above the 3 ms that rounding makes of 2.1 ms, and below the two steps of a lost sample.</summary>
    private const double GapSteps = 1.55;

    public static TimeSteps Of(SampleSource column)
    {
        double[] times = new double[Math.Min(column.Length, TimesToJudge)];
        column.Read(0, times);
        double[] steps = Spans(times, 1);
        if (steps is [] || steps[^1] <= 0)
        {
            return new(steps.FirstOrDefault(), 0, 0, false);
        }

        double median = steps[steps.Length / 2], resolution = ResolutionOf(steps, Math.Abs(times[^1]));
        double[] usual = [.. steps.Where(step =>
            step >= median / GapSteps - resolution / 4 && step > 0 && step <= GapSteps * median)];

        // Times that are finer than their step and never early show even frequent losses for what they are.
        bool isExact = resolution < 0.75 * median
            && steps[steps.Length / 100] >= usual.FirstOrDefault(double.MaxValue)
            && usual.Length > 0.5 * steps.Length
            && usual[^1] - usual[0] <= Math.Max(1.5 * resolution, 0.05 * median);
        if (isExact || usual.Length > 0 && usual.Length >= 0.995 * steps.Length - 1)
        {
            return new(usual.Average(), GapSteps * usual.Average(), resolution, true);
        }

        int window = Math.Clamp(times.Length / 3, 1, 1024);
        double[] spans = Spans(times, window), rises = [.. steps.Where(step => step > 0)];
        double typical = spans[spans.Length / 2] / window;
        return new(typical, 2.5 * Math.Max(typical, rises[(int)(0.95 * (rises.Length - 1))]), resolution, false);
    }

    private static double[] Spans(double[] times, int distance)
    {
        double[] spans = [.. times.Zip(times.Skip(distance), (earlier, later) => later - earlier)];
        Array.Sort(spans);
        return spans;
    }

    private static double ResolutionOf(double[] steps, double largest)
    {
        // Below this, the digits are those of binary rounding.
        double dust = Math.Max(4e-16 * largest, 1e-12), resolution = Math.Pow(10, Math.Ceiling(Math.Log10(steps[^1])));
        while (resolution > 4 * dust && steps.Any(step => Math.Abs(Math.IEEERemainder(step, resolution)) > dust))
        {
            resolution /= 10;
        }

        return resolution;
    }
}
