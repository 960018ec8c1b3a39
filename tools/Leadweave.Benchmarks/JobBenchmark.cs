using System.CommandLine;
using Leadweave.Core;

namespace Leadweave.Benchmarks;

/// <summary>Times whole runs of an installed program, side by side with WFDB's gqrs.</summary>
internal static class JobBenchmark
{
    private const int RestingEcgs = 1000;

    private static readonly Argument<DirectoryInfo> Data =
        new Argument<DirectoryInfo>("data") { Description = "The folder with mitdb and ptbxl." }.AcceptExistingOnly();

    private static readonly Option<FileInfo> Program = ProgramOption("--leadweave", "The installed program.");
    private static readonly Option<FileInfo> Gqrs = ProgramOption("--gqrs", "The yardstick, from the WFDB package.");

    private static readonly Option<string> Record =
        new("--record") { Description = "The MIT-BIH record to repeat.", DefaultValueFactory = _ => "101" };

    private static readonly Option<int> Runs =
        new("--runs") { Description = "How often each job is timed.", DefaultValueFactory = _ => 5 };

    private static readonly Option<bool> TenDays =
        new("--ten-days") { Description = "Also time ten days, which take 1 GB of disk." };

    public static Command Command
    {
        get
        {
            Runs.Validators.Add(result =>
            {
                if (result.GetValueOrDefault<int>() < 1)
                {
                    result.AddError("--runs must be 1 or more.");
                }
            });
            var command = new Command("jobs", "Time a day, a study and a folder of ECGs.")
            {
                Data, Program, Gqrs, Record, Runs, TenDays,
            };
            command.SetAction(parsed =>
            {
                try
                {
                    Print(parsed);
                    return 0;
                }
                catch (LeadweaveException failure)
                {
                    Console.Error.WriteLine(failure.Message);
                    return 1;
                }
            });
            return command;
        }
    }

    private static Option<FileInfo> ProgramOption(string name, string description) =>
        new Option<FileInfo>(name) { Description = description, Required = true }.AcceptExistingOnly();

    private static void Print(ParseResult parsed)
    {
        using var inputs = new Inputs(parsed.GetRequiredValue(Data).FullName);
        var jobs = JobsFor(parsed, inputs);

        // The jobs take turns, so that a machine whose speed drifts treats them alike.
        for (int run = 0; run < parsed.GetValue(Runs); run++)
        {
            jobs.ForEach(job => job.Run());
        }

        Console.WriteLine("| Job | Seconds | × gqrs | Processor seconds | Peak MB |\n|---|---|---|---|---|");
        foreach (var job in jobs)
        {
            double ratio = job.WallS / jobs[0].WallS;
            Console.WriteLine($"| {job.Title} | {job.WallS:F2} | {ratio:F2} | {job.ProcessorS:F2} | {job.PeakMb:F0} |");
        }
    }

    private static List<Job> JobsFor(ParseResult parsed, Inputs inputs)
    {
        Job Ours(string title, string arguments) =>
            new(title, inputs.Folder, parsed.GetRequiredValue(Program).FullName, arguments.Split(' '));

        string record = parsed.GetRequiredValue(Record), day = inputs.Days(record, 1);
        List<Job> jobs =
        [
            new("gqrs, one lead of a day", inputs.Folder, parsed.GetRequiredValue(Gqrs).FullName, "-r", day),
            Ours("Beats of a day", $"analyze {day}.hea --only beats --json"),
            Ours("Full analysis of a day", $"analyze {day}.hea --json"),
            Ours("A study and its PDF", "analyze study.lws --report study.pdf"),
            Ours("The same, simulated and archived first", "record --device virtual --fast --report study.pdf"),
            Ours($"{RestingEcgs:N0} resting ECGs", $"analyze {inputs.RestingEcgs(RestingEcgs)} --json"),
        ];
        if (parsed.GetValue(TenDays))
        {
            string days = inputs.Days(record, 10);
            jobs.Add(Ours("Beats of ten days", $"analyze {days}.hea --only beats --json"));
            jobs.Add(Ours("Full analysis of ten days", $"analyze {days}.hea --json"));
        }

        Ours("Recording the study", "record --device virtual --fast --out study.lws").Run();
        return jobs;
    }
}
