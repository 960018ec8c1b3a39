using System.Numerics;
using System.Numerics.Tensors;

namespace Leadweave.Core.Sound;

/// <summary>
/// The carrier's phase at the middle of the latest <see cref="Baseband.Window"/> samples. It is read from their
/// squares, which keep their phase where over-modulation turns the carrier over, and from both sides, so it has no lag.
/// </summary>
internal sealed class CarrierLock
{
    /// <summary>A carrier gives 1, and noise about 0.3.</summary>
    private const double LeastCoherence = 0.6;

    private static readonly float[] Weights =
        Array.ConvertAll(MathNet.Numerics.Window.Hann(Baseband.Window), weight => (float)(weight / Baseband.Reach));

    private readonly DelayLine<float> squareReal = new(Baseband.Window);
    private readonly DelayLine<float> squareImaginary = new(Baseband.Window);
    private readonly DelayLine<float> power = new(Baseband.Window);

    /// <summary>Of magnitude 1. It moves without jumps, so its sign is the caller's to settle.</summary>
    public Complex Phasor { get; private set; } = Complex.One;

    /// <summary>How far the phase moved with the latest sample.</summary>
    public double TurnRad { get; private set; }

    public bool IsHeld { get; private set; }

    public void Push(Complex sample)
    {
        var square = sample * sample;
        squareReal.Push((float)square.Real);
        squareImaginary.Push((float)square.Imaginary);
        power.Push((float)square.Magnitude);
        Complex mean = new(Mean(squareReal), Mean(squareImaginary));
        IsHeld = mean.Magnitude > Math.Max(LeastCoherence * Mean(power), Math.Pow(Carrier.FaintestAmplitude, 2));
        TurnRad = (mean * Complex.Conjugate(Phasor * Phasor)).Phase / 2;
        Phasor = Complex.FromPolarCoordinates(1, Phasor.Phase + TurnRad);
    }

    public void TurnOver() => Phasor = -Phasor;

    private static float Mean(DelayLine<float> line) => TensorPrimitives.Dot(line.Values, Weights);
}
