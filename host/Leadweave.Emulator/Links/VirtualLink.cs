using System.Diagnostics;
using Leadweave.Devices.Links;

namespace Leadweave.Emulator.Links;

/// <summary>A virtual board in this process. It runs only while the host reads or waits.</summary>
/// <param name="isFast">Whether simulated time runs as fast as it can, rather than with the computer's clock.</param>
internal sealed class VirtualLink(VirtualBoard board, bool isFast) : IDeviceLink
{
    private static readonly TimeSpan RealTimeStep = TimeSpan.FromMilliseconds(10);

    private readonly Stopwatch stopwatch = new();

    public string Name => "virtual";

    public TimeSpan Now => board.Now;

    public void Open() => stopwatch.Start();

    public int Read(byte[] buffer, TimeSpan timeout)
    {
        Run(timeout, stopForBytes: true);
        return board.ReadForHost(buffer);
    }

    public void Write(byte[] bytes) => board.WriteFromHost(bytes);

    public void Wait(TimeSpan time) => Run(time, stopForBytes: false);

    public void Close()
    {
    }

    public void Dispose()
    {
    }

    private void Run(TimeSpan time, bool stopForBytes)
    {
        for (var until = Now + time; Now < until && !(stopForBytes && board.HasBytesForHost);)
        {
            if (!isFast && stopwatch.Elapsed < Now + RealTimeStep)
            {
                Thread.Sleep(RealTimeStep);
            }

            var reached = isFast || until < stopwatch.Elapsed ? until : stopwatch.Elapsed;
            board.RunUntil(reached, stopForBytes);
        }
    }
}
