using Leadweave.Firmware.Hardware;

namespace Leadweave.Emulator.Instrument;

/// <summary>Simulated time. The firmware's view of it starts again at each boot.</summary>
internal sealed class SimulatedClock : IClock
{
    public long NowUs { get; set; }

    public long BootUs { get; set; }

    long IClock.NowUs => NowUs - BootUs;
}
