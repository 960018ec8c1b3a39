namespace Leadweave.Core.Sound;

internal enum WaveShape
{
    Sine,
    Square,
    Triangle,
    Sawtooth,
}

/// <summary>Test signals. Each starts at zero and rises.</summary>
internal static class Generator
{
    /// <param name="level">The peak, as a share of full scale.</param>
    public static Playable Make(WaveShape shape, double frequencyHz, double level, int rateHz, long length)
    {
        double step = frequencyHz / rateHz;
        return new(rateHz, length, index => level * Value(shape, index * step % 1, step));
    }

    private static double Value(WaveShape shape, double cycle, double step) => shape switch
    {
        WaveShape.Sine => Math.Sin(Math.Tau * cycle),
        WaveShape.Square => Sawtooth((cycle + 0.5) % 1, step) - Sawtooth(cycle, step),
        WaveShape.Triangle => 1 - 4 * Math.Abs((cycle + 0.25) % 1 - 0.5),
        _ => Sawtooth((cycle + 0.5) % 1, step),
    };

    /// <summary>From −1 to 1. Its jump is rounded over two samples (PolyBLEP), which keeps aliases down.</summary>
    private static double Sawtooth(double cycle, double step) => 2 * cycle - 1
        + (cycle < step ? Math.Pow(1 - cycle / step, 2) : 0)
        - (cycle > 1 - step ? Math.Pow(1 - (1 - cycle) / step, 2) : 0);
}
