namespace Leadweave.Core.Vectors;

/// <summary>The size, shape and sense of one loop.</summary>
internal static class LoopGeometry
{
    /// <summary>An ellipse twenty times as long as it is wide encloses this share of its length squared.</summary>
    private const double LinearAreaShare = Math.PI / 80;

    /// <summary>A counter-turning lobe below this share of the whole area is a kink in a simple loop.</summary>
    private const double SecondLobeShare = 0.2;

    /// <summary>Lines across a projection along which its area is summed; the error is far below 1 %.</summary>
    private const int ScanLines = 200;

    /// <param name="peakRange">The part of <paramref name="range"/> in which the largest vector is sought.</param>
    public static VectorLoop Measure(
        double[][] xyz, SampleRange range, SampleRange peakRange, double rateHz, bool isCalibrated)
    {
        var path = OrthogonalLeads.ToPath(xyz);
        int largest = LargestIndex(path, peakRange);
        var axes = PrincipalAxes.Of(xyz, range, centred: true);
        double[] s = axes.SingularValues;
        double[][] own = axes.Project(xyz);
        return new()
        {
            FirstIndex = range.First,
            LastIndex = range.Last,
            LargestIndex = largest,
            LargestMv = path[largest].Measure(isCalibrated),
            AreaVectorMvMs = AreaVector(xyz, range, rateHz).Measure(isCalibrated),
            Planarity = Measurement.Of(1 - s[2] * s[2] / s.Sum(value => value * value)),
            Roundness = Measurement.Of(s[1] / s[0]),
            EnclosedAreaMv2 = Project(own[0], own[1], 1).EnclosedAreaMv2,
            Frontal = Project(xyz[0], xyz[1], -1),
            Horizontal = Project(xyz[0], xyz[2], 1),
            Sagittal = Project(xyz[2], xyz[1], -1),
        };

        // The sign is −1 where the second lead points down the page, which mirrors the sense.
        PlanarLoop Project(double[] right, double[] vertical, int upSign)
        {
            var (positive, negative) = Lobes(range.Of(right), range.Of(vertical));
            double area = positive + negative;
            return new()
            {
                EnclosedAreaMv2 = Vector3D.Scaled(area, isCalibrated),
                Rotation = area <= LinearAreaShare * SquaredLength(range.Of(right), range.Of(vertical))
                    ? LoopRotation.Linear
                    : Math.Min(positive, negative) > SecondLobeShare * area ? LoopRotation.FigureOfEight
                    : upSign * (positive - negative) > 0 ? LoopRotation.Counterclockwise
                    : LoopRotation.Clockwise,
            };
        }
    }

    public static Vector3D AreaVector(double[][] xyz, SampleRange range, double rateHz) =>
        new(range.AreaOf(xyz[0], rateHz), range.AreaOf(xyz[1], rateHz), range.AreaOf(xyz[2], rateHz));

    public static int LargestIndex(Vector3D[] path, SampleRange range)
    {
        int largest = range.First;
        for (int i = range.First; i <= range.Last; i++)
        {
            largest = path[i].Length > path[largest].Length ? i : largest;
        }

        return largest;
    }

    /// <summary>
    /// The areas that the closed polygon winds around in the mathematically positive and negative sense. The shoelace
    /// formula gives only their difference, which is zero for a figure of eight.
    /// </summary>
    private static (double Positive, double Negative) Lobes(ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (double value in v)
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        double step = (high - low) / ScanLines, positive = 0, negative = 0;
        var crossings = new List<double>();
        var downwards = new List<double>();
        for (int line = 0; line < ScanLines; line++)
        {
            double level = low + (line + 0.5) * step;
            crossings.Clear();
            downwards.Clear();
            for (int i = 0, before = u.Length - 1; i < u.Length; before = i++)
            {
                if (v[before] > level != v[i] > level)
                {
                    double at = u[before] + (u[i] - u[before]) * (level - v[before]) / (v[i] - v[before]);
                    crossings.Add(at);
                    if (v[before] > level)
                    {
                        downwards.Add(at);
                    }
                }
            }

            crossings.Sort();
            for (int k = 0, winding = 0; k < crossings.Count - 1; k++)
            {
                winding += downwards.Remove(crossings[k]) ? 1 : -1;
                double strip = (crossings[k + 1] - crossings[k]) * step;
                positive += winding > 0 ? strip : 0;
                negative += winding < 0 ? strip : 0;
            }
        }

        return (positive, negative);
    }

    private static double SquaredLength(ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        double longest = 0;
        for (int i = 0; i < u.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                longest = Math.Max(longest, (u[i] - u[j]) * (u[i] - u[j]) + (v[i] - v[j]) * (v[i] - v[j]));
            }
        }

        return longest;
    }
}
