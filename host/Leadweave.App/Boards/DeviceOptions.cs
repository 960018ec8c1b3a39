using System.CommandLine;
using Leadweave.App.CommandLine;
using Leadweave.App.Inputs;
using Leadweave.Devices.Links;
using Leadweave.Emulator;
using Leadweave.Emulator.Links;

namespace Leadweave.App.Boards;

/// <summary>The options that name a board and say how to reach it.</summary>
internal sealed class DeviceOptions
{
    private const string Forms = "serial:PORT, tcp:HOST:PORT, virtual or virtual:FILE";

    private readonly Option<string> device = new("--device")
    {
        HelpName = "DEVICE",
        Description = $"{Forms}.",
        Required = true,
    };

    private readonly Option<int?> baud = new("--baud")
    {
        HelpName = "N",
        Description = $"The serial link's bit/s; {SerialLink.DefaultBaudRate} by default.",
    };

    private readonly Option<bool> fast = new("--fast") { Description = "Virtual board: run in simulated time." };
    private readonly VirtualOptions virtualOptions;

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public DeviceOptions(Command command)
    {
        command.Add(device);
        command.Add(baud);
        command.Add(fast);
        virtualOptions = new(command);
    }

    /// <summary>The link, not yet open, and what the user should know about a virtual board's source.</summary>
    public (IDeviceLink Link, IReadOnlyList<string> Warnings) Get(ParseResult parsed, InputResolver sources)
    {
        string name = parsed.GetRequiredValue(device);
        int baudRate = parsed.GetValue(baud) ?? SerialLink.DefaultBaudRate;
        if (baudRate <= 0)
        {
            throw new UsageException("--baud must be a positive number, such as 9600.");
        }

        string[] parts = name.Split(':', 2);
        if (parts is ["virtual"] or ["virtual", { Length: > 0 }])
        {
            var options = virtualOptions.Get(parsed, parts is [_, var file] ? sources.One(file) : null);
            var board = new VirtualBoard(options with { BaudRate = baudRate });
            return (new VirtualLink(board, parsed.GetValue(fast)), options.Heart?.Warnings ?? []);
        }

        if (virtualOptions.All.Prepend(fast).FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new UsageException($"{given.Name} is for --device virtual only.");
        }

        return (parts switch
        {
            ["serial", { Length: > 0 } port] => new SerialLink(port, baudRate),
            ["tcp", var text] when HostAndPort.TryParse(text) is { } address => new TcpLink(address),
            _ => throw new UsageException($"'{name}' is no device. Use {Forms}."),
        }, []);
    }
}
