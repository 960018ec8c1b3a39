using MathNet.Numerics;

namespace Leadweave.Core.Sound;

/// <summary>Low-pass taps of linear phase, flat to 0.01 % and 80 dB down beyond their transition.</summary>
internal static class KaiserSinc
{
    private const double Beta = 7.857;

    /// <summary>The transition is 2.5 / <paramref name="reachS"/> Hz wide, and centred on the cutoff.</summary>
    /// <param name="timesS">The time of each tap from the filter's centre.</param>
    public static double[] Taps(IEnumerable<double> timesS, double cutoffHz, double reachS)
    {
        double[] taps = [.. timesS.Select(timeS => Math.Abs(timeS) > reachS ? 0
            : Trig.Sinc(2 * cutoffHz * timeS)
                * SpecialFunctions.BesselI0(Beta * Math.Sqrt(1 - Math.Pow(timeS / reachS, 2))))];
        double sum = taps.Sum();
        return Array.ConvertAll(taps, tap => tap / sum);
    }
}
