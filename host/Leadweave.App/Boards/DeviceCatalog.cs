using Leadweave.App.CommandLine;
using Leadweave.Devices.Acquisition;
using Leadweave.Devices.Links;
using Leadweave.Emulator;
using Leadweave.Emulator.Links;

namespace Leadweave.App.Boards;

/// <summary>A device that is attached to this computer or in its reach.</summary>
/// <param name="Name">As on the command line.</param>
internal sealed record AttachedDevice(string Name, string Description);

/// <summary>The one place that knows the kinds of device. Whatever it finds can be recorded from in the page too.</summary>
internal static class DeviceCatalog
{
    public const string Forms = "serial:PORT, tcp:HOST:PORT, virtual or virtual:FILE";

    /// <summary>Looks for devices without opening any, since one may be recording. It may take a few seconds.</summary>
    public static IReadOnlyList<AttachedDevice> Find() =>
    [
        .. System.IO.Ports.SerialPort.GetPortNames().Order().Select(port => new AttachedDevice($"serial:{port}", "Serial port")),
    ];

    /// <summary>The source of a recording, not yet open.</summary>
    /// <exception cref="UsageException">The name is no device's.</exception>
    public static IStudySource Source(DeviceChoice choice)
    {
        var (link, warnings) = Link(choice);
        return new BoardSource(link, choice.Patience) { Warnings = warnings, Resource = choice.IsVirtual ? null : link.Name };
    }

    /// <summary>The link to a board, not yet open, and what the user should know about a virtual board's source.</summary>
    /// <exception cref="UsageException">The name is no board's.</exception>
    public static (IDeviceLink Link, IReadOnlyList<string> Warnings) Link(DeviceChoice choice)
    {
        string[] parts = choice.Name.Split(':', 2);
        if (choice.IsVirtual)
        {
            var options = choice.Virtual(parts.ElementAtOrDefault(1));
            var board = new VirtualBoard(options with { BaudRate = choice.BaudRate });
            return (new VirtualLink(board, choice.IsFast), options.Heart?.Warnings ?? []);
        }

        return (parts switch
        {
            ["serial", { Length: > 0 } port] => new SerialLink(port, choice.BaudRate),
            ["tcp", var text] when HostAndPort.TryParse(text) is { } address => new TcpLink(address),
            _ => throw new UsageException($"'{choice.Name}' is no device. Use {Forms}."),
        }, []);
    }
}
