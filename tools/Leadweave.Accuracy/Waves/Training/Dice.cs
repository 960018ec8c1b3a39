using MathNet.Numerics.Distributions;

namespace Leadweave.Accuracy.Waves.Training;

/// <summary>The one seeded source of chance in a fit.</summary>
internal sealed class Dice(int seed) : Random(seed)
{
    public bool Chance(double share) => NextDouble() < share;

    public int Sign() => Chance(0.5) ? 1 : -1;

    public double Between(double low, double high) => low + (high - low) * NextDouble();

    /// <summary>Uniform on a logarithmic scale.</summary>
    public double SizeBetween(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));

    public double Scatter(double spread) => Normal.Sample(this, 0, spread);

    /// <summary>A factor around 1.</summary>
    public double Factor(double spread) => Math.Exp(Scatter(spread));
}
