using System.Numerics;
using System.Numerics.Tensors;

namespace Leadweave.Core.Sound;

/// <summary>
/// Finds where the audio itself breaks: the carrier stops, starts or jumps in phase, faster than any ECG could move it.
/// </summary>
internal sealed class BreakDetector
{
    /// <summary>As a share of the carrier's level. The edge of a dropout leaves about 0.3 outside the band.</summary>
    private const double LeastClick = 0.12;

    /// <summary>In power. Leaking tones are outside the band too, but last, and peak at twice their mean.</summary>
    private const double LeastContrast = 4;

    private const double DipShare = 0.2;
    private const double LeastJumpRad = 0.5;

    /// <summary>A click lasts 2 ms to either side, and its surroundings are the outer 15 ms of the window.</summary>
    private const int ClickReach = 4, SurroundLength = 30;

    private readonly DelayLine<Complex> wide = new(Baseband.Window);
    private readonly DelayLine<float> outsidePower = new(Baseband.Window);

    /// <summary>Takes the carrier at one time, before and after the low-pass.</summary>
    public void Push(Complex unfiltered, Complex filtered)
    {
        var outside = unfiltered - filtered;
        wide.Push(unfiltered);
        outsidePower.Push((float)(outside * Complex.Conjugate(outside)).Real);
    }

    /// <summary>Whether the middle of the latest <see cref="Baseband.Window"/> samples is a break.</summary>
    public bool IsBreak(double level)
    {
        if (outsidePower.Middle < LeastClick * level * LeastClick * level)
        {
            return false;
        }

        var powers = outsidePower.Values;
        double surroundings = Math.Max(
            TensorPrimitives.Average(powers[..SurroundLength]), TensorPrimitives.Average(powers[^SurroundLength..]));
        var click = wide.Values.Slice(Baseband.Reach - ClickReach, 2 * ClickReach + 1).ToArray();
        return outsidePower.Middle > LeastContrast * surroundings
            && (click.Min(sample => sample.Magnitude) < DipShare * level
                || Math.Abs((click[^1] * Complex.Conjugate(click[0])).Phase) > LeastJumpRad);
    }
}
