namespace Leadweave.Core.Sound;

/// <summary>An amplifier that turns a carrier of amplitude a into one of a + <paramref name="Cubic"/>·a³.</summary>
/// <param name="Cubic">Negative where it compresses, and never 0.</param>
internal sealed record CubicLaw(double Cubic)
{
    /// <summary>Where the law is flatter than this, undoing it would mostly amplify noise.</summary>
    private const double LeastSlope = 0.15;

    /// <summary>The amplitude that gave <paramref name="output"/>, in the units of the law's gain at rest.</summary>
    /// <param name="resting">An output that keeps its value, and around which small waves keep their size.</param>
    public double Undo(double output, double resting)
    {
        double restingInput = InputFor(resting);
        return resting + (InputFor(output) - restingInput) * Math.Max(LeastSlope, SlopeAt(restingInput));
    }

    private double SlopeAt(double input) => 1 + 3 * Cubic * input * input;

    /// <summary>The root of the cubic, by the triple-angle formulas.</summary>
    private double InputFor(double output)
    {
        double scale = 2 / Math.Sqrt(3 * Math.Abs(Cubic));
        if (Cubic > 0)
        {
            return scale * Math.Sinh(Math.Asinh(3 * output / scale) / 3);
        }

        double mostInput = scale / 2 * Math.Sqrt(1 - LeastSlope);
        double mostOutput = mostInput + Cubic * mostInput * mostInput * mostInput;
        double within = Math.Clamp(output, -mostOutput, mostOutput);
        return scale * Math.Sin(Math.Asin(3 * within / scale) / 3) + (output - within) / LeastSlope;
    }
}
