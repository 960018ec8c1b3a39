namespace Leadweave.Core.Waves;

/// <summary>
/// The signed heights of Q, R and S above the isoelectric level, or null for a wave that is not there.
/// </summary>
internal readonly record struct QrsDeflections(double? Q, double? R, double? S)
{
    // A deflection counts as a wave when it clears both: noise seldom reaches 3 × its rms, and a fiftieth of the
    // complex is the 20 µV that electrocardiographs ask of a wave in a complex of 1 mV, without needing a calibration.
    private const double LeastNoiseMultiple = 3;
    private const double LeastShareOfComplex = 0.02;

    // Short against any wave of the QRS, so that it only takes out noise above about 150 Hz.
    private const double PeakHalfWidthS = 0.0035;

    public static QrsDeflections Of(Trace trace, double onS, double offS, double level)
    {
        (int first, int last) = (trace.IndexOf(onS), trace.IndexOf(offS));
        double[] heights = new double[last - first + 1];
        for (int i = 0; i < heights.Length; i++)
        {
            heights[i] = trace.Smoothed(first + i, PeakHalfWidthS) - level;
        }

        double least = Math.Max(
            LeastNoiseMultiple * trace.NoiseRms(), LeastShareOfComplex * (heights.Max() - heights.Min()));

        // A complex that only climbs into a raised ST segment has no R wave: a peak must come down again.
        int firstPeak = Enumerable.Range(0, heights.Length).FirstOrDefault(
            i => heights[i] > least && heights[i] - heights.Skip(i).Min() > least, -1);
        return firstPeak < 0
            ? new(Extreme(heights, 0, heights.Length, -1, least), null, null)
            : new(
                Extreme(heights, 0, firstPeak, -1, least),
                Extreme(heights, firstPeak, heights.Length, 1, least),
                Extreme(heights, firstPeak, heights.Length, -1, least));
    }

    private static double? Extreme(double[] heights, int start, int end, int sign, double least)
    {
        if (start == end)
        {
            return null;
        }

        int top = Enumerable.Range(start, end - start).MaxBy(i => sign * heights[i]);
        double height = sign * heights[top];
        if (height <= least)
        {
            return null;
        }

        // The true peak lies between samples: take the vertex of the parabola through the highest three.
        if (top > start && top < end - 1)
        {
            (double before, double after) = (sign * heights[top - 1], sign * heights[top + 1]);
            double curvature = 2 * height - before - after;
            height += curvature > 0 ? (after - before) * (after - before) / (8 * curvature) : 0;
        }

        return sign * height;
    }
}
