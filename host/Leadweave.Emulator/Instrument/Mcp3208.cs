using Leadweave.Protocol.Messages;
using MathNet.Numerics.Distributions;

namespace Leadweave.Emulator.Instrument;

/// <summary>The optional converter on SPI.</summary>
internal sealed class Mcp3208(Random random)
{
    private const double ReferenceV = 2.500;

    // Assumed, since no board has been measured.
    private const double NoiseCounts = 0.5;

    public int Convert(double pinV) => (int)Math.Clamp(
        Math.Round(pinV / ReferenceV * (Samples.MaxCount + 1) + Normal.Sample(random, 0, NoiseCounts)),
        0,
        Samples.MaxCount);
}
