using Leadweave.Emulator;
using Leadweave.Emulator.Serving;

namespace Leadweave.App.Tests;

/// <summary>A virtual board on a loopback port, which keeps its settings from one command to the next.</summary>
internal sealed class ServedBoard : IDisposable
{
    private readonly TcpPort port = new(new("127.0.0.1", 0));
    private readonly CancellationTokenSource stop = new();
    private readonly Thread server;

    /// <param name="startsWhen">Holds the board back until it is true.</param>
    public ServedBoard(VirtualBoardOptions options, Func<bool>? startsWhen = null)
    {
        server = new(() =>
        {
            SpinWait.SpinUntil(() => stop.IsCancellationRequested || startsWhen?.Invoke() != false);
            BoardServer.Serve(new VirtualBoard(options), port, stop.Token);
        });
        server.Start();
    }

    public string Device => port.DeviceName;

    public void Dispose()
    {
        stop.Cancel();
        server.Join();
        stop.Dispose();
        port.Dispose();
    }
}
