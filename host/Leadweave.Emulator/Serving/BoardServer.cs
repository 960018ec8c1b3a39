using System.Diagnostics;

namespace Leadweave.Emulator.Serving;

internal static class BoardServer
{
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(5);

    /// <summary>Runs the board in real time behind a port until it is told to stop.</summary>
    public static void Serve(VirtualBoard board, IHostPort port, CancellationToken stop)
    {
        byte[] buffer = new byte[4096];
        var stopwatch = Stopwatch.StartNew();
        while (!stop.IsCancellationRequested)
        {
            board.WriteFromHost(buffer.AsSpan(0, port.Read(buffer, Step)));
            board.RunUntil(stopwatch.Elapsed);
            while (board.HasBytesForHost)
            {
                port.Write(buffer.AsSpan(0, board.ReadForHost(buffer)));
            }
        }
    }
}
