using System.Numerics;
using System.Numerics.Tensors;

namespace Leadweave.Core.Sound;

/// <param name="Peak">The largest magnitude of the audio within a millisecond.</param>
internal readonly record struct BandSample(Complex Value, float Peak)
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

    private readonly int rateHz;
    private readonly int centreHz;
    private readonly int reach;
    private readonly int peakReach;
    private readonly (float[] Real, float[] Imaginary)?[] phases = new (float[], float[])?[Baseband.RateHz];
    private readonly SlidingAudio audio;
    private long next;

    private BandSelector(int rateHz, int centreHz)
    {
        (this.rateHz, this.centreHz) = (rateHz, centreHz);
        reach = (int)Math.Ceiling(ReachS * rateHz);
        peakReach = rateHz / 1000;
        audio = new(-reach);
    }

    /// <summary>The magnitude of its output is the amplitude of a tone near <see cref="CarrierCentreHz"/>.</summary>
    public static BandSelector AroundCarrier(int rateHz) => new(rateHz, CarrierCentreHz);

    /// <summary>Its output is real.</summary>
    public static BandSelector AroundZero(int rateHz) => new(rateHz, 0);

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
        var (real, imaginary) = phases[phase] ??= Design((double)phase / Baseband.RateHz);
        sample = new(
            new(TensorPrimitives.Dot(window, real), TensorPrimitives.Dot(window, imaginary)),
            Math.Abs(TensorPrimitives.MaxMagnitude(window.Slice(reach - peakReach, 2 * peakReach + 1))));
        return true;
    }

    private (float[], float[]) Design(double lateSamples)
    {
        double[] timesS = [.. Enumerable.Range(-reach, 2 * reach + 1).Select(i => (i - lateSamples) / rateHz)];

        // Half of a real tone lies at the negative frequency, which is left behind.
        double gain = centreHz == 0 ? 1 : 2;
        Complex[] taps = [.. KaiserSinc.Taps(timesS, CutoffHz, ReachS).Zip(
            timesS, (tap, timeS) => Complex.FromPolarCoordinates(gain * tap, -Math.Tau * centreHz * timeS))];
        return (Array.ConvertAll(taps, tap => (float)tap.Real), Array.ConvertAll(taps, tap => (float)tap.Imaginary));
    }
}
