using System.Numerics;
using System.Numerics.Tensors;

namespace Leadweave.Core.Sound;

/// <param name="Peak">The largest magnitude of the audio within a millisecond.</param>
/// <param name="Harmonic">The second band, while one is selected.</param>
internal readonly record struct BandSample(Complex Value, float Peak, Complex? Harmonic)
{
    /// <summary>The top step of 8-bit audio is 0.992. Floats far above 1 have no full scale to clip at.</summary>
    public bool IsAtFullScale => Peak is >= 0.99f and <= 1.0001f;
}

/// <summary>
/// Takes 600 Hz to either side of a centre out of audio at any rate, shifted to zero and at exactly
/// <see cref="Baseband.RateHz"/>. It is a polyphase filter, so only the samples that are kept are computed.
/// </summary>
internal sealed class BandSelector
{
    /// <summary>A multiple of the output rate, so the shift to zero needs no oscillator.</summary>
    public const int CarrierCentreHz = Baseband.RateHz;

    private const double CutoffHz = Baseband.RateHz / 2;
    private const double ReachS = 0.003125;

    /// <summary>The transition ends 1400 Hz from the centre, and must be clear of the band's mirror image.</summary>
    private const double LeastMarginHz = 800;

    /// <summary>A harmonic may stray this far from its band's centre, and keep its sidebands.</summary>
    private const double MostStrayHz = 300;

    private readonly int rateHz;
    private readonly int reach;
    private readonly int peakReach;
    private readonly Band band;
    private readonly SlidingAudio audio;
    private Band? harmonicBand;
    private long next;

    private BandSelector(int rateHz, int centreHz)
    {
        (this.rateHz, band) = (rateHz, new(centreHz, rateHz));
        reach = (int)Math.Ceiling(ReachS * rateHz);
        peakReach = rateHz / 1000;
        audio = new(-reach);
    }

    /// <summary>The magnitude of its output is the amplitude of a tone near <see cref="CarrierCentreHz"/>.</summary>
    public static BandSelector AroundCarrier(int rateHz) => new(rateHz, CarrierCentreHz);

    /// <summary>Its output is real.</summary>
    public static BandSelector AroundZero(int rateHz) => new(rateHz, 0);

    /// <summary>Takes a second band from now on, if the audio's rate can hold it.</summary>
    public void SelectHarmonic(double frequencyHz)
    {
        if (harmonicBand is null || Math.Abs(frequencyHz - harmonicBand.CentreHz) > MostStrayHz)
        {
            harmonicBand = frequencyHz + LeastMarginHz < rateHz / 2.0 ? new(frequencyHz, rateHz) : null;
        }
    }

    public void Push(ReadOnlySpan<float> block) => audio.Append(block);

    public bool TryRead(out BandSample sample)
    {
        (long centre, long phase) = Math.DivRem(next * rateHz, Baseband.RateHz);
        var window = audio.MoveTo(centre - reach, 2 * reach + 1);
        if (window.IsEmpty)
        {
            sample = default;
            return false;
        }

        next++;
        float peak = Math.Abs(TensorPrimitives.MaxMagnitude(window.Slice(reach - peakReach, 2 * peakReach + 1)));
        sample = new(band.Filter(window, phase), peak, harmonicBand?.Filter(window, phase));
        return true;
    }

    private sealed class Band(double centreHz, int rateHz)
    {
        private readonly (float[] Real, float[] Imaginary)?[] phases = new (float[], float[])?[Baseband.RateHz];

        public double CentreHz => centreHz;

        public Complex Filter(ReadOnlySpan<float> window, long phase)
        {
            var (real, imaginary) = phases[phase] ??= Design(window.Length / 2, (double)phase / Baseband.RateHz);
            return new(TensorPrimitives.Dot(window, real), TensorPrimitives.Dot(window, imaginary));
        }

        private (float[], float[]) Design(int reach, double lateSamples)
        {
            double[] timesS = [.. Enumerable.Range(-reach, 2 * reach + 1).Select(i => (i - lateSamples) / rateHz)];

            // Half of a real tone lies at the negative frequency, which is left behind.
            double gain = centreHz == 0 ? 1 : 2;
            Complex[] taps = [.. KaiserSinc.Taps(timesS, CutoffHz, ReachS).Zip(
                timesS, (tap, timeS) => Complex.FromPolarCoordinates(gain * tap, -Math.Tau * centreHz * timeS))];
            return ([.. taps.Select(tap => (float)tap.Real)], [.. taps.Select(tap => (float)tap.Imaginary)]);
        }
    }
}
