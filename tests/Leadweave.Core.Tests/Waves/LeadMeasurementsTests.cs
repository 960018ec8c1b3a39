using Leadweave.Core.Waves;

namespace Leadweave.Core.Tests.Waves;

public sealed class LeadMeasurementsTests
{
    private static readonly WaveBoundaries Waves = new()
    {
        POnS = Measurement.Of(0.10),
        POffS = Measurement.Of(0.20),
        QrsOnS = Measurement.Of(0.26),
        QrsOffS = Measurement.Of(0.36),
        TOnS = Measurement.Of(0.48),
        TOffS = Measurement.Of(0.66),
    };

    [Theory]
    [InlineData(250)]
    [InlineData(500)]
    [InlineData(8000)]
    public void Each_wave_is_measured_from_the_isoelectric_level(double rateHz)
    {
        var found = Measure([-0.15, 1.2, -0.4], rateHz: rateHz);

        Assert.Equal(0.12, found.PMv.Value!.Value, 0.002);
        Assert.Equal(-0.15, found.QMv.Value!.Value, 0.002);
        Assert.Equal(1.2, found.RMv.Value!.Value, 0.01);
        Assert.Equal(-0.4, found.SMv.Value!.Value, 0.004);
        Assert.Equal(-0.3, found.TMv.Value!.Value, 0.002);
        Assert.Equal(0, found.StJMv.Value!.Value, 0.002);
        Assert.Equal(3, found.RsRatio.Value!.Value, 0.03);
    }

    [Fact]
    public void A_QS_complex_has_only_Q_even_below_a_raised_ST_segment()
    {
        var found = Measure([-1], stMv: 0.2);

        Assert.Equal(-1, found.QMv.Value!.Value, 0.01);
        Assert.Equal(("no R wave", "no S wave"), (found.RMv.Reason, found.SMv.Reason));
        Assert.Equal(0.2, found.StJMv.Value!.Value, 0.002);
        Assert.Equal(0.2, found.St60Mv.Value!.Value, 0.002);
    }

    [Fact]
    public void Of_two_R_waves_the_taller_counts_and_the_dip_between_them_is_S()
    {
        var found = Measure([0.2, -0.5, 0.9]);

        Assert.Equal("no Q wave", found.QMv.Reason);
        Assert.Equal(0.9, found.RMv.Value!.Value, 0.01);
        Assert.Equal(-0.5, found.SMv.Value!.Value, 0.01);
    }

    [Fact]
    public void Noise_makes_no_Q_or_S_wave()
    {
        var found = Measure([0, 0.5, 0], noiseMv: 0.015);

        Assert.Equal(("no Q wave", "no S wave"), (found.QMv.Reason, found.SMv.Reason));
        Assert.Equal(0.12, found.PMv.Value!.Value, 0.015);
    }

    [Fact]
    public void An_unknown_scale_gives_only_the_ratio()
    {
        var found = Measure([800, -400], isMillivolts: false);

        Assert.Equal("the signal is not calibrated", found.RMv.Reason);
        Assert.Equal(2, found.RsRatio.Value!.Value, 0.02);
    }

    [Fact]
    public void Intervals_follow_from_the_boundaries()
    {
        var found = Intervals.Of(Waves, Measurement.Of(0.64));

        Measurement[] all =
        [
            found.PMs, found.PrMs, found.PrSegmentMs, found.QrsMs, found.StSegmentMs, found.QtMs, found.QtcBazettMs,
            found.QtcFridericiaMs,
        ];
        Assert.Equal(
            [100, 160, 60, 100, 120, 400, 500, 464], all.Select(interval => Math.Round(interval.Value!.Value)));
    }

    [Fact]
    public void An_interval_is_absent_for_the_reason_that_its_parts_are()
    {
        var found = Intervals.Of(Waves with { POnS = Measurement.Absent("no P wave") }, Measurement.Absent("one beat"));

        Assert.Equal(("no P wave", "one beat"), (found.PrMs.Reason, found.QtcBazettMs.Reason));
    }

    /// <summary>A beat of raised cosines on an offset, with the QRS's deflections side by side.</summary>
    private static LeadMeasurements Measure(
        double[] qrsMv, double rateHz = 500, double stMv = 0, double noiseMv = 0, bool isMillivolts = true)
    {
        static double Hump(double timeS, double onS, double lengthS) =>
            timeS > onS && timeS < onS + lengthS ? Math.Pow(Math.Sin(Math.PI * (timeS - onS) / lengthS), 2) : 0;

        var random = new Random(1);
        double eachS = 0.1 / qrsMv.Length;
        double[] beat = [.. Enumerable.Range(0, (int)(0.8 * rateHz)).Select(i => i / rateHz).Select(timeS =>
            0.7 + 0.12 * Hump(timeS, 0.1, 0.1) - 0.3 * Hump(timeS, 0.48, 0.18)
            + qrsMv.Select((mv, k) => mv * Hump(timeS, 0.26 + k * eachS, eachS)).Sum()
            + (timeS is > 0.355 and < 0.48 ? stMv : 0)
            + noiseMv * MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1))];
        return LeadMeasurements.Of("II", beat, rateHz, Waves, isMillivolts);
    }
}
