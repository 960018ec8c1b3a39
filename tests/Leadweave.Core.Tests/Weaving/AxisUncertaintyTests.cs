using Leadweave.Core.Analysis;
using Leadweave.Testing;

namespace Leadweave.Core.Tests.Weaving;

public class AxisUncertaintyTests
{
    [Fact]
    public void It_grows_with_the_noise_and_covers_the_true_axis()
    {
        var (quiet, noisy) = (Scans(noiseMv: 0.01), Scans(noiseMv: 0.04));

        Assert.True(noisy.Average(scan => scan.StatedDeg) > 1.3 * quiet.Average(scan => scan.StatedDeg));
        Assert.InRange(noisy.Count(scan => scan.ErrorDeg <= scan.StatedDeg), 17, 20);
        Assert.InRange(noisy.Average(scan => scan.StatedDeg) / noisy.Average(scan => scan.ErrorDeg), 1.5, 6);
    }

    private static List<(double ErrorDeg, double StatedDeg)> Scans(double noiseMv) =>
    [
        .. Enumerable.Range(1, 20).Select(seed =>
        {
            var heart = new SyntheticEcg
            {
                Seed = seed,
                NoiseMv = noiseMv,
                RotationDeg = 4 * seed - 40,
                Leads = Core.Vectors.LimbLeads.Names,
            };
            var axes = Analyzer.Analyze(heart.Sequential()).Axes;
            return (Math.Abs(axes.QrsDeg.Value!.Value - heart.QrsAxisDeg), axes.QrsUncertaintyDeg.Value!.Value);
        }),
    ];
}
