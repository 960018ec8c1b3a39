using Leadweave.Firmware.Hardware;

namespace Leadweave.Emulator.Instrument;

/// <summary>Simulated time. The firmware's view of it starts again at each boot.</summary>
/// <param name="factor">Seconds of the firmware's clock in a true one.</param>
internal sealed class SimulatedClock(double factor) : IClock
{
    public long NowUs { get; set; }

    public long BootUs { get; set; }

    long IClock.NowUs => ReadingAt(NowUs);

    /// <summary>The simulated time at which the firmware's clock has reached this reading.</summary>
    public long TimeOf(long readingUs)
    {
        long timeUs = BootUs + (long)(readingUs / factor);
        while (ReadingAt(timeUs) < readingUs)
        {
            timeUs++;
        }

        return timeUs;
    }

    private long ReadingAt(long timeUs) => (long)((timeUs - BootUs) * factor);
}
