using MathNet.Numerics.Distributions;

namespace Leadweave.Emulator.Instrument;

/// <summary>The ESP32's own converter, and the unevenness of polling it from an interpreter.</summary>
internal sealed class Esp32Converter(Random random)
{
    private const double LowestV = 0.150;
    private const double HighestV = 2.450;
    private const double CountZeroV = 0.142;
    private const double VoltsPerCount = 0.0008056;
    private const double NoiseCounts = 7;
    private const int MaxCount = 4095;

    // Assumed, since no board has been timed: one turn of the loop, and now and then an interrupt of the radio.
    private const int LoopUs = 100;
    private const int InterruptUs = 350;
    private const double InterruptShare = 0.002;

    public int Convert(double pinV) => (int)Math.Clamp(
        Math.Round(
            (Math.Clamp(pinV, LowestV, HighestV) - CountZeroV) / VoltsPerCount + Normal.Sample(random, 0, NoiseCounts)),
        0,
        MaxCount);

    /// <summary>How long after it is due the next sample gets taken.</summary>
    public int NextPollingDelayUs() =>
        random.Next(LoopUs) + (random.NextDouble() < InterruptShare ? random.Next(InterruptUs) : 0);
}
