using Leadweave.Core;
using Leadweave.Devices.Acquisition;
using Leadweave.Devices.Links;
using Leadweave.Emulator;
using Leadweave.Emulator.Serving;
using Leadweave.Testing;

namespace Leadweave.Devices.Tests.Links;

/// <summary>Through the operating system, in real time.</summary>
public class RealLinkTests
{
    private static readonly StudyPlan ShortScan = StudyPlan.TwelveLead(0.05);

    private static async Task AssertStudiesMatchTheInProcessOne(IHostPort port, Func<IDeviceLink> connect)
    {
        using var stop = new CancellationTokenSource();
        var server = Task.Factory.StartNew(
            () => BoardServer.Serve(new VirtualBoard(new()), port, stop.Token), TaskCreationOptions.LongRunning);
        try
        {
            foreach (var plan in new[] { ShortScan, StudyPlan.Frank(0.5) })
            {
                using var link = connect();
                Assert.Equal(VirtualStudy.Record(plan).Rows(), VirtualStudy.Record(plan, link).Rows());
            }
        }
        finally
        {
            await stop.CancelAsync();
            await server;
        }
    }

    [Fact]
    public async Task Hosts_record_in_turn_over_tcp()
    {
        using var port = new TcpPort(new("127.0.0.1", 0));
        await AssertStudiesMatchTheInProcessOne(
            port, () => new TcpLink(HostAndPort.TryParse(port.DeviceName["tcp:".Length..])!));
    }

    [Fact]
    public async Task Hosts_record_in_turn_over_a_serial_port()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        using var port = new PseudoTerminal();
        await AssertStudiesMatchTheInProcessOne(port, () => new SerialLink(port.DeviceName["serial:".Length..]));
    }

    [Fact]
    public void A_missing_port_and_a_file_that_is_no_port_each_get_their_cause()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.File("notes"), "mine");
        using SerialLink missing = new(folder.File("ttyUSB9")), plain = new(folder.File("notes"));

        Assert.StartsWith("There is no serial port", Assert.Throws<LeadweaveException>(missing.Open).Cause);
        Assert.Contains("does not open as a serial port", Assert.Throws<LeadweaveException>(plain.Open).Cause);
        Assert.Equal("mine", File.ReadAllText(folder.File("notes")));
    }

    [Fact]
    public void A_port_that_nobody_listens_on_and_one_that_is_taken_each_get_their_cause()
    {
        HostAndPort address;
        using (var port = new TcpPort(new("127.0.0.1", 0)))
        {
            address = HostAndPort.TryParse(port.DeviceName["tcp:".Length..])!;
            Assert.StartsWith(
                $"Cannot listen on {address}", Assert.Throws<LeadweaveException>(() => new TcpPort(address)).Cause);
        }

        using var link = new TcpLink(address);
        Assert.StartsWith($"Cannot connect to {address}", Assert.Throws<LeadweaveException>(link.Open).Cause);
    }
}
