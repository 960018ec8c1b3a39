using System.Numerics;
using Leadweave.Core.Sound;
using Leadweave.Testing;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Leadweave.Core.Tests.Sound;

public class DemodulatorTests
{
    private static readonly Modulated Ecg = new(timeS => 0.5 * Modulated.Heartbeat(timeS), 4);

    [Theory]
    [InlineData(8000, 2000, 0.1)]
    [InlineData(11025, 1720, 0.9)]
    [InlineData(44100, 2380, -0.8)]
    [InlineData(50000, 1900, 0.02)]
    [InlineData(192000, 2100, 0.5)]
    public void The_signal_comes_back_in_time_and_polarity_at_any_rate_carrier_and_depth(
        int rateHz, int hz, double depth)
    {
        var link = new Modulated(timeS => depth * Modulated.Heartbeat(timeS), 3)
        {
            RateHz = rateHz,
            CarrierHz = hz,
            Noise = 0,
        };
        var samples = Demodulate(link);

        Assert.DoesNotContain(samples[200..], sample => sample.Marks != SoundMarks.None);
        Assert.InRange(WorstError(link, samples) / Math.Abs(depth), 0, 0.01);
    }

    [Theory]
    [InlineData(0.05, 20)]
    [InlineData(10, 1)]
    [InlineData(150, 1)]
    public void The_band_is_flat_and_has_no_phase_shift(double frequencyHz, double lengthS)
    {
        var samples = Demodulate(new(timeS => 0.5 * Math.Cos(Math.Tau * frequencyHz * timeS), lengthS + 1));

        Assert.InRange((Component(samples, frequencyHz, lengthS) / (0.4 * 0.5) - 1).Magnitude, 0, 0.005);
        Assert.Empty(Warnings(samples));
    }

    [Theory]
    [InlineData(48000, 0.03, 0, 0, 0.5, 0.001)]
    [InlineData(48000, 0, 0.2, 0, 0.8, 0.001)]
    [InlineData(48000, 0, 0, -0.69, 0.5, 0.005)]
    [InlineData(16000, 0, 0, -0.69, 0.5, 0.005)]
    [InlineData(44100, 0, 0, -0.5, 0.8, 0.01)]
    [InlineData(48000, 0, 0, -0.9, 0.1, 0.005)]
    [InlineData(48000, 0, 0, 0.8, 0.5, 0.005)]
    [InlineData(48000, 0.03, 0.15, -0.69, 0.5, 0.01)]
    public void Four_per_cent_of_distortion_in_the_audio_leaves_less_than_one(
        int rateHz, double harmonics, double square, double cubic, double depth, double mostShare)
    {
        var link = new Modulated(timeS => depth * Math.Cos(Math.Tau * 10 * timeS), 3.5)
        {
            RateHz = rateHz,
            Harmonics = harmonics,
            Path = (_, value) => value + square * value * value + cubic * value * value * value,
        };
        var samples = Demodulate(link)[(3 * Baseband.RateHz / 2)..];

        double power = Enumerable.Range(2, 10).Sum(n => Math.Pow(Component(samples, 10 * n, 1).Magnitude, 2));
        Assert.InRange(DistortionOf(link with { Noise = 0, DriftHz = 0, CarrierHz = 2000 }), 0.04, 0.08);
        Assert.InRange(Math.Sqrt(power) / Component(samples, 10, 1).Magnitude, 0, mostShare);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.5)]
    [InlineData(-0.8)]
    public void Under_compression_a_beat_has_the_same_gain_and_baseline_at_any_depth(double depth)
    {
        // Where the carrier rests at 0.4, this law gives it 0.364 and a gain of 0.73.
        var link = new Modulated(timeS => depth * Modulated.Heartbeat(timeS), 4)
        {
            Noise = 0,
            Path = (_, value) => value - 0.75 * value * value * value,
        };

        double error = Demodulate(link).Index().Skip(Baseband.RateHz).Max(sample => Math.Abs(
            sample.Item.Value - 0.364 - 0.73 * link.Level * link.Signal((double)sample.Index / Baseband.RateHz)));
        Assert.InRange(error / (link.Level * Math.Abs(depth)), 0, 0.02);
    }

    [Theory]
    [InlineData(48000, 2037, 0.05, 0, 0)]
    [InlineData(48000, 2037, 0, 0.02, 0)]
    [InlineData(48000, 2037, 0.03, 0, 0.6)]
    [InlineData(8000, 1800, 0.03, 0, 0)]
    [InlineData(11025, 1800, 0.03, 0, 0)]
    public void Harmonics_and_clicks_that_are_no_compression_bend_nothing(
        int rateHz, int hz, double harmonics, double steadyThird, double click)
    {
        var link = Ecg with
        {
            RateHz = rateHz,
            CarrierHz = hz,
            DriftHz = 0,
            Harmonics = harmonics,
            Path = (timeS, value) => value + steadyThird * Math.Cos(Math.Tau * 3 * hz * timeS)
                + (timeS < 1.3 && timeS % 0.11 < 0.0001 ? click : 0),
        };

        Assert.InRange(WorstError(link, Demodulate(link), fromS: 1.4), 0, 0.01);
    }

    [Fact]
    public void The_blocks_of_the_stream_change_nothing() =>
        Assert.Equal(Demodulate(Ecg, blockLength: 100000), Demodulate(Ecg, blockLength: 37));

    [Fact]
    public void A_carrier_that_slides_far_is_followed()
    {
        var link = Ecg with { DurationS = 8, DriftHz = 25, Noise = 0 };
        var samples = Demodulate(link);

        Assert.Empty(Warnings(samples));
        Assert.InRange(WorstError(link, samples), 0, 0.01);
    }

    [Fact]
    public void Tones_as_loud_as_the_carrier_do_no_harm()
    {
        var tones = LeadTones.Sequence([.. Enumerable.Range(0, 12)], 1 / 3.0, 0.35, Ecg.RateHz);
        var link = Ecg with
        {
            CarrierHz = 1900,
            Level = 0.35,
            Path = (timeS, value) => value + tones.At((long)Math.Round(timeS * Ecg.RateHz) % tones.Length),
        };
        var samples = Demodulate(link);

        Assert.Empty(Warnings(samples));
        Assert.InRange(WorstError(link, samples), 0, 0.01);
    }

    [Theory]
    [InlineData(0.002, 0)]
    [InlineData(0.015, 0)]
    [InlineData(0.07, 0)]
    [InlineData(1, 0)]
    [InlineData(1, 0.5)]
    public void A_dropout_is_a_gap_and_the_polarity_outlives_it(double lengthS, double hiss)
    {
        var random = new Random(2);
        var link = Ecg with
        {
            Path =
                (timeS, value) => timeS < 2 ? value : timeS < 2 + lengthS ? hiss * (random.NextDouble() - 0.5) : -value,
        };
        var samples = Demodulate(link);

        Assert.All(samples[4000..(int)((2 + lengthS) * Baseband.RateHz)], sample => Assert.True(sample.IsLost));
        Assert.InRange(samples[200..].Count(sample => sample.IsLost), 1, (lengthS + 0.4) * Baseband.RateHz);
        Assert.InRange(WorstError(link, samples), 0, 0.02);
        Assert.Contains("carrier was lost once", Assert.Single(Warnings(samples)));
    }

    [Fact]
    public void Audio_that_skips_is_a_gap_too()
    {
        float[] audio = Ecg.Audio();
        var samples = Demodulate([.. audio[..32000], .. audio[32002..]], Ecg.RateHz);

        Assert.True(samples[4000].IsLost);
    }

    [Fact]
    public void Noise_alone_gives_no_sample() =>
        Assert.All(Demodulate(Ecg with { Level = 0, Noise = 0.3 }), sample => Assert.True(sample.IsLost));

    [Fact]
    public void Over_modulation_is_reported_and_keeps_its_shape()
    {
        var link = Ecg with { Signal = timeS => -1.4 * Modulated.Heartbeat(timeS) };
        var samples = Demodulate(link);

        Assert.Contains("over-modulated", Assert.Single(Warnings(samples)));
        Assert.InRange(WorstError(link, samples), 0, 0.02);
    }

    [Theory]
    [InlineData(0.8, 1)]
    [InlineData(0.4, 0.42)]
    public void Clipping_is_reported_at_full_scale_and_below(double level, double limit)
    {
        var link = Ecg with { RateHz = 48000, Level = level, Path = (_, value) => Math.Clamp(value, -limit, limit) };

        Assert.Contains("clipped", Assert.Single(Warnings(Demodulate(link))));
    }

    [Fact]
    public void Automatic_gain_is_told_from_baseline_wander()
    {
        var gain = Ecg with { DurationS = 12, Path = (timeS, value) => value * (0.6 + 0.9 * Math.Exp(-timeS / 3)) };
        var wander = gain with { Path = Ecg.Path, Signal = timeS => Ecg.Signal(timeS) + 0.3 * Math.Sin(timeS / 2) };

        Assert.Contains("automatic gain", Assert.Single(Warnings(Demodulate(gain))));
        Assert.Empty(Warnings(Demodulate(wander)));
    }

    private static BasebandSample[] Demodulate(Modulated link, int blockLength = 1000) =>
        Demodulate(link.Audio(), link.RateHz, blockLength);

    private static BasebandSample[] Demodulate(float[] audio, int rateHz, int blockLength = 1000)
    {
        var demodulator = new Demodulator(rateHz);
        List<BasebandSample> samples = [];
        foreach (float[] block in audio.Chunk(blockLength))
        {
            demodulator.Push(block, samples);
        }

        return [.. samples];
    }

    /// <summary>As a share of the carrier, over all samples that are not lost.</summary>
    private static double WorstError(Modulated link, BasebandSample[] samples, double fromS = 0) => samples.Index()
        .Where(sample => !sample.Item.IsLost && sample.Index >= fromS * Baseband.RateHz)
        .Max(sample =>
            Math.Abs(sample.Item.Value / link.Level - 1 - link.Signal((double)sample.Index / Baseband.RateHz)));

    /// <summary>The second and third harmonic of a steady carrier, with their sidebands, against its own.</summary>
    private static double DistortionOf(Modulated link)
    {
        Complex[] spectrum = [.. (link with { DurationS = 1 }).Audio().Select(value => new Complex(value, 0))];
        Fourier.Forward(spectrum);
        double Power(int n) =>
            spectrum.Skip(n * (int)link.CarrierHz - 100).Take(200).Sum(bin => bin.MagnitudeSquared());
        return Math.Sqrt((Power(2) + Power(3)) / Power(1));
    }

    private static Complex Component(BasebandSample[] samples, double frequencyHz, double lengthS)
    {
        int count = (int)(lengthS * Baseband.RateHz);
        return Enumerable.Range(Baseband.RateHz / 2, count).Aggregate(Complex.Zero, (sum, i) => sum
            + Complex.FromPolarCoordinates(
                2.0 * samples[i].Value / count, -Math.Tau * frequencyHz * i / Baseband.RateHz));
    }

    private static List<string> Warnings(BasebandSample[] samples)
    {
        var monitor = new SoundMonitor(Baseband.RateHz, isModulated: true);
        monitor.Add(samples.AsSpan(200));
        return [.. monitor.Warnings("II")];
    }
}
