using MathNet.Numerics.Distributions;

namespace Leadweave.Emulator.Hearts;

/// <summary>
/// A healthy heart as one moving dipole. Each wave is a few bell curves in different directions, which opens its
/// loop. The rate follows breathing and the ten-second blood-pressure wave, and QT follows the rate.
/// </summary>
internal sealed class SyntheticHeart(int seed) : IHeart
{
    private const double MeanRrS = 0.88;
    private const double BreathHz = 0.25;
    private const double PressureWaveHz = 0.1;

    // No wave of a beat reaches further from its R peak.
    private const double BeforePeakS = 0.3;
    private const double AfterPeakS = 0.6;

    private static readonly Bell[] Bells =
    [
        new(-0.160, 0.016, 0.055, 0.075, -0.045), // right atrium
        new(-0.122, 0.016, 0.105, 0.055, 0.025), // left atrium
        new(-0.026, 0.0065, -0.130, 0.020, -0.170), // septum
        new(-0.006, 0.0090, 0.900, 0.160, -0.230), // apex
        new(0.006, 0.0090, 0.680, 0.540, 0.420), // left free wall
        new(0.024, 0.0085, -0.220, -0.020, 0.480), // base
        new(0.215, 0.046, 0.130, 0.035, -0.130, FollowsRate: true), // T rises slowly
        new(0.268, 0.030, 0.290, 0.140, -0.075, FollowsRate: true), // and falls fast
    ];

    private readonly List<(double PeakS, double RrS)> beats = [];
    private Random random = new(seed);
    private long nextStep;

    public IReadOnlyList<string> Warnings => [];

    public IReadOnlyDictionary<string, double[]> Read(long firstStep, int count)
    {
        if (firstStep < nextStep || beats.Count == 0)
        {
            random = new(seed);
            beats.Clear();
            beats.Add((-MeanRrS * random.NextDouble(), MeanRrS));
        }

        nextStep = firstStep + count;
        double fromS = (double)firstStep / AnalogFrontEnd.RateHz;
        while (beats[^1].PeakS - BeforePeakS < (double)nextStep / AnalogFrontEnd.RateHz)
        {
            double rrS = NextRrS(beats[^1].PeakS);
            beats.Add((beats[^1].PeakS + rrS, rrS));
            beats.RemoveAll(beat => beat.PeakS + AfterPeakS < fromS && beat != beats[^1]);
        }

        double[] x = new double[count], y = new double[count], z = new double[count];
        foreach ((double peakS, double rrS) in beats)
        {
            // Breathing turns the heart a little, which moves amplitude between X and Y.
            double turn = 0.03 * Math.Sin(2 * Math.PI * BreathHz * peakS);

            // QT adapts over many beats, so one interval moves it only a little.
            double stretch = Math.Cbrt((4 * MeanRrS + rrS) / (5 * MeanRrS));
            foreach (var bell in Bells)
            {
                double centre =
                    (peakS + bell.CentreS * (bell.FollowsRate ? stretch : 1) - fromS) * AnalogFrontEnd.RateHz;
                double width = bell.WidthS * AnalogFrontEnd.RateHz;
                for (int i = Math.Max(0, (int)(centre - 5 * width)); i < Math.Min(count, centre + 5 * width); i++)
                {
                    double height = Math.Exp(-0.5 * (i - centre) * (i - centre) / (width * width));
                    x[i] += height * (bell.X - turn * bell.Y);
                    y[i] += height * (bell.Y + turn * bell.X);
                    z[i] += height * bell.Z;
                }
            }
        }

        return new Dictionary<string, double[]> { ["X"] = x, ["Y"] = y, ["Z"] = z };
    }

    private double NextRrS(double atS) => MeanRrS
        + 0.028 * Math.Sin(2 * Math.PI * BreathHz * atS)
        + 0.030 * Math.Sin(2 * Math.PI * PressureWaveHz * atS + 1)
        + Normal.Sample(random, 0, 0.012);

    /// <summary>Times count from the R peak, and X, Y and Z are the peak of the dipole in mV.</summary>
    private sealed record Bell(double CentreS, double WidthS, double X, double Y, double Z, bool FollowsRate = false);
}
