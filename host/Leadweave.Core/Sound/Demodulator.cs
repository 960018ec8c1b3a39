using System.Numerics;
using static Leadweave.Core.Sound.Baseband;

namespace Leadweave.Core.Sound;

/// <summary>
/// Coherent demodulation of (C + m(t))·cos ωt into C + m(t). An oscillator that follows the carrier's frequency brings
/// it to zero, a low-pass keeps the ECG's band, and the result is projected on the carrier's own phase. Nothing is
/// high-passed, and every filter is symmetric. The third harmonic goes the same way, for the <see cref="Linearizer"/>.
/// </summary>
internal sealed class Demodulator(int audioRateHz) : IReceiver
{
    /// <summary>The low-pass, the phase and the margin before a loss each look ahead by one reach.</summary>
    private const int DelaySamples = 3 * Reach;

    /// <summary>Three times the delay inside the loop, which keeps it from ringing.</summary>
    private const double FrequencyLagS = 0.15;

    private const double LevelLagS = 2;
    private const int SearchInterval = RateHz / 8;

    /// <summary>Shares of the carrier's level: where it counts as used up, and as back after a loss.</summary>
    private const double ExhaustedShare = 0.03, ReturnedShare = 0.25;

    /// <summary>No wave stays below zero for a second, so the phase was taken the wrong way round.</summary>
    private const int MostInvertedSamples = RateHz;

    /// <summary>A flat-topped carrier has more amplitude than peak. Slower audio may just miss its peaks.</summary>
    private const double FlatTopRatio = 1.1, FlatTopRateHz = 32000;

    private static readonly BasebandSample Lost = new(0, 0, SoundMarks.Lost);

    private readonly BandSelector selector = BandSelector.AroundCarrier(audioRateHz);
    private readonly DelayLine<Complex> searched = new(Carrier.SearchLength);
    private readonly Mixer fundamental = new();
    private readonly Mixer harmonic = new();
    private readonly DelayLine<bool> clipped = new(Window);
    private readonly DelayLine<BasebandSample> pending = new(Reach + 1);
    private readonly DelayLine<float> pendingHarmonic = new(Reach + 1);
    private readonly Linearizer linearizer = new();
    private readonly CarrierLock phase = new();
    private readonly BreakDetector breaks = new();
    private List<BandSample>? opening = [];
    private bool isFound;
    private double stepRad;
    private double oscillatorRad;
    private double level;
    private long position;
    private long lastLost;
    private long lastHeld;
    private long lastWithoutHarmonic;
    private int invertedSamples;

    public void Push(ReadOnlySpan<float> audio, List<BasebandSample> output)
    {
        selector.Push(audio);
        while (selector.TryRead(out var sample))
        {
            searched.Push(sample.Value);
            if (opening is null)
            {
                Step(sample, output);
                continue;
            }

            // The opening waits for the first search, so that it is not lost to it.
            opening.Add(sample);
            if (opening.Count == Carrier.SearchLength)
            {
                Search();
                opening.ForEach(waiting => Step(waiting, output));
                opening = null;
            }
        }
    }

    private void Search()
    {
        var carrier = Carrier.Find(searched.Values);
        isFound = carrier is not null;
        if (carrier is not null)
        {
            (stepRad, level, lastHeld) = (StepOf(carrier.FrequencyHz), carrier.Amplitude, position);
        }
    }

    private void Step(BandSample sample, List<BasebandSample> output)
    {
        oscillatorRad = (oscillatorRad + stepRad) % Math.Tau;
        var oscillator = Complex.FromPolarCoordinates(1, oscillatorRad);
        fundamental.Push(sample.Value, oscillator);
        harmonic.Push(sample.Harmonic ?? 0, Cube(oscillator));
        lastWithoutHarmonic = sample.Harmonic is null ? position : lastWithoutHarmonic;
        selector.SelectHarmonic(3 * (BandSelector.CarrierCentreHz + stepRad * RateHz / Math.Tau));
        clipped.Push(sample.IsAtFullScale
            || audioRateHz >= FlatTopRateHz && sample.Value.Magnitude > FlatTopRatio * sample.Peak + level / 20);

        phase.Push(fundamental.Narrow);
        breaks.Push(fundamental.Wide, fundamental.Narrow);
        pending.Push(Detect(fundamental.Delayed));
        pendingHarmonic.Push((float)(harmonic.Delayed * Complex.Conjugate(Cube(phase.Phasor))).Real);

        // The low-pass smears a loss over its reach, so that much goes with it on either side.
        if (position >= DelaySamples)
        {
            output.Add(position - lastLost <= 2 * Reach ? Lost : Straighten(pending.Values[0]));
        }

        if (++position - lastHeld > 2 * SearchInterval && position % SearchInterval == 0)
        {
            Search();
        }
    }

    private BasebandSample Detect(Complex carrier)
    {
        bool isLost = !isFound || !phase.IsHeld || position <= 2 * Reach || breaks.IsBreak(level)
            || invertedSamples > MostInvertedSamples
            || position - lastLost == 1 && carrier.Magnitude < ReturnedShare * level;
        lastLost = isLost ? position : lastLost;
        var projected = carrier * Complex.Conjugate(phase.Phasor);
        if (position - lastLost <= Reach && projected.Real < 0)
        {
            phase.TurnOver();
            projected = -projected;
        }

        invertedSamples = projected.Real < 0 ? invertedSamples + 1 : 0;
        if (isLost)
        {
            return Lost;
        }

        lastHeld = position;
        level += (carrier.Magnitude - level) / (LevelLagS * RateHz);
        stepRad = Math.Clamp(
            stepRad + phase.TurnRad / (FrequencyLagS * RateHz), StepOf(Carrier.LowestHz), StepOf(Carrier.HighestHz));
        var marks = (clipped.Values[0] ? SoundMarks.Clipped : SoundMarks.None)
            | (projected.Real < ExhaustedShare * level ? SoundMarks.Overmodulated : SoundMarks.None);
        return new((float)projected.Real, (float)projected.Imaginary, marks);
    }

    private BasebandSample Straighten(BasebandSample sample)
    {
        if (sample.Marks == SoundMarks.None && position - lastWithoutHarmonic > DelaySamples + Reach)
        {
            linearizer.Learn(sample.Value, pendingHarmonic.Values[0]);
        }

        return sample with { Value = linearizer.Straighten(sample.Value) };
    }

    private static Complex Cube(Complex value) => value * value * value;

    private static double StepOf(double frequencyHz) =>
        Math.Tau * (frequencyHz - BandSelector.CarrierCentreHz) / RateHz;
}
