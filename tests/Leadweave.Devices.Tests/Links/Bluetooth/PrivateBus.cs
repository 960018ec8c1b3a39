using System.Diagnostics;
using Leadweave.Testing;

namespace Leadweave.Devices.Tests.Links.Bluetooth;

/// <summary>A D-Bus daemon of the test's own, on a socket in a scratch folder.</summary>
internal sealed class PrivateBus : IDisposable
{
    private readonly ScratchFolder folder;
    private readonly Process daemon;

    public PrivateBus()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "BlueZ is Linux's.");
        string program = OutsideTool.Require("dbus-daemon");
        folder = new();
        File.WriteAllText(folder.File("bus.conf"), $"""
            <busconfig>
              <listen>unix:path={folder.File("bus")}</listen>
              <policy context="default">
                <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
              </policy>
            </busconfig>
            """);
        string[] arguments = ["--nofork", "--print-address", $"--config-file={folder.File("bus.conf")}"];
        daemon = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Address = daemon.StandardOutput.ReadLine() ?? throw new IOException(daemon.StandardError.ReadToEnd());
    }

    public string Address { get; }

    public void Dispose()
    {
        daemon.Kill();
        daemon.WaitForExit();
        daemon.Dispose();
        folder.Dispose();
    }
}
