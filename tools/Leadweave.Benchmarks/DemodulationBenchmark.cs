using System.CommandLine;
using Leadweave.Core.Sound;

namespace Leadweave.Benchmarks;

/// <summary>Times the demodulator by the processor time of the process, which other programs do not add to.</summary>
internal static class DemodulationBenchmark
{
    private const int AudioS = 300;
    private const int BlocksPerSecond = 25;

    public static Command Command
    {
        get
        {
            var command = new Command("demodulation", "How much faster than real time demodulation runs.");
            command.SetAction(_ => Print());
            return command;
        }
    }

    private static void Print()
    {
        Console.WriteLine("| Audio, S/s | Times real time |\n|---|---|");
        foreach (int rateHz in new[] { 48000, 8000, 44100, 192000 })
        {
            // One second, which joins itself: a carrier that wavers by 5 Hz, at a depth of 50 %.
            float[][] blocks = [.. Enumerable.Range(0, rateHz).Select(i => Math.Tau * i / rateHz)
                .Select(
                    turn => (float)(0.4 * (1 + 0.5 * Math.Sin(10 * turn)) * Math.Cos(2030 * turn + 5 * Math.Sin(turn))))
                .Chunk(rateHz / BlocksPerSecond)];
            var demodulator = new Demodulator(rateHz);
            List<BasebandSample> output = [];
            var before = Environment.CpuUsage.TotalTime;
            for (int i = 0; i < AudioS * blocks.Length; i++)
            {
                output.Clear();
                demodulator.Push(blocks[i % blocks.Length], output);
            }

            double speed = AudioS / (Environment.CpuUsage.TotalTime - before).TotalSeconds;
            Console.WriteLine($"| {rateHz} | {(output[^1].IsLost ? "the carrier was lost" : $"{speed:F0}")} |");
        }
    }
}
