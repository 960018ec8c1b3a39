using System.Numerics;
using static Leadweave.Core.Sound.Baseband;

namespace Leadweave.Core.Sound;

/// <summary>Brings a tone to zero against an oscillator, and keeps the ECG's band around it.</summary>
internal sealed class Mixer
{
    private readonly DelayLine<float> real = new(Window);
    private readonly DelayLine<float> imaginary = new(Window);
    private readonly DelayLine<Complex> filtered = new(Window);

    /// <summary>The tone <see cref="Reach"/> samples ago, before the low-pass.</summary>
    public Complex Wide => new(real.Middle, imaginary.Middle);

    /// <summary>The tone at the same time, after it.</summary>
    public Complex Narrow => filtered.Values[^1];

    /// <summary>What <see cref="Narrow"/> was another <see cref="Reach"/> samples ago.</summary>
    public Complex Delayed => filtered.Middle;

    /// <param name="oscillator">Of magnitude 1.</param>
    public void Push(Complex tone, Complex oscillator)
    {
        var mixed = tone * Complex.Conjugate(oscillator);
        real.Push((float)mixed.Real);
        imaginary.Push((float)mixed.Imaginary);
        filtered.Push(new(LowPass(real), LowPass(imaginary)));
    }
}
