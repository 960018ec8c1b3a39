using Leadweave.Devices.Boards;
using Leadweave.Devices.Links;

namespace Leadweave.Devices.Acquisition;

/// <summary>How to reach a board.</summary>
public sealed record EcgDeviceOptions
{
    /// <summary>The bit/s of a serial link. The default is the firmware's.</summary>
    public int BaudRate { get; init; } = SerialLink.DefaultBaudRate;

    /// <summary>How long a recording waits for a board that has fallen silent: 1 s to a day, 60 s by default.</summary>
    public TimeSpan Patience { get; init; } = BoardConnection.DefaultPatience;
}
