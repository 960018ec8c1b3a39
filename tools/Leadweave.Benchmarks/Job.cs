using System.Diagnostics;
using System.Globalization;
using Leadweave.Core;

namespace Leadweave.Benchmarks;

/// <summary>One command line, timed from start to exit by GNU time, which also knows its peak memory.</summary>
internal sealed class Job(string title, string folder, string program, params string[] arguments)
{
    private const string GnuTime = "/usr/bin/time";

    private readonly List<(double WallS, double ProcessorS, double PeakMb)> runs = [];

    public string Title => title;

    public double WallS => Median(runs.Select(run => run.WallS));

    public double ProcessorS => Median(runs.Select(run => run.ProcessorS));

    public double PeakMb => runs.Max(run => run.PeakMb);

    public void Run()
    {
        if (!File.Exists(GnuTime))
        {
            throw new LeadweaveException($"{GnuTime} is missing.", "Install GNU time; Debian's package is `time`.");
        }

        // The shell sends the output to files, so that no reader competes for a core.
        string[] timed = ["-o", "times", "-f", "%e %U %S %M", program, .. arguments];
        using var process = Process.Start(
            new ProcessStartInfo("sh", ["-c", "exec \"$@\" >output 2>errors", "sh", GnuTime, .. timed])
            {
                WorkingDirectory = folder,

                // Each program keeps to the folder: the one for its archive, the other in its search for records.
                Environment = { ["LEADWEAVE_ARCHIVE"] = Path.Combine(folder, "archive"), ["WFDB"] = "." },
            })!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new LeadweaveException(
                $"{title} failed: {File.ReadLines(Path.Combine(folder, "errors")).LastOrDefault()}",
                $"Check that {program} runs.");
        }

        double[] figures = [.. File.ReadAllText(Path.Combine(folder, "times")).Split(' ')
            .Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))];
        runs.Add((figures[0], figures[1] + figures[2], figures[3] * 1024 / 1e6));
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
