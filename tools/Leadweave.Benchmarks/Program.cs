using System.CommandLine;
using Leadweave.Benchmarks;

var root = new RootCommand("Reproduces the figures of docs/performance.md. Run it on an idle machine.")
{
    JobBenchmark.Command,
    DemodulationBenchmark.Command,
};
return root.Parse(args).Invoke();
