using System.CommandLine;
using Leadweave.Accuracy.Waves.Training;
using Leadweave.Core.Analysis;
using Leadweave.Core.Waves;
using Leadweave.Core.Waves.Model;
using Leadweave.Formats.Files;

namespace Leadweave.Accuracy.Waves;

/// <summary>Cross-validation by record: each record is measured by a network that was fitted without it.</summary>
internal static class Folds
{
    private const int Count = 4;

    public static Command Command(
        string name, string description, Action<IReadOnlyList<(LudbRecord Record, AnalysisOptions Options)>> print)
    {
        var cache = new Option<DirectoryInfo?>("--folds")
        {
            Description = "Keeps the folds' networks in this folder, and uses those that are there already.",
        };
        var command = FigureCommand.Create(name, description, (data, parsed) =>
        {
            var records = LudbRecord.ReadAll(data);
            var folder = parsed.GetValue(cache);
            folder?.Create();
            Delineator[] delineators = [.. Enumerable.Range(0, Count).AsParallel().AsOrdered()
                .Select(fold => new Delineator(new(Network(records, fold, folder))))];
            print([.. records.Select(
                (record, i) => (record, new AnalysisOptions { Delineator = delineators[i % Count] }))]);
        });
        command.Add(cache);
        return command;
    }

    private static BoundaryNetwork Network(LudbRecord[] records, int fold, DirectoryInfo? cache)
    {
        string? path = cache is null ? null : Path.Combine(cache.FullName, $"fold-{fold}.bin");
        if (File.Exists(path))
        {
            return BoundaryNetwork.Read(File.OpenRead(path));
        }

        var network = NetworkTrainer.Fit([.. records.Where((_, i) => i % Count != fold)]);
        if (path is not null)
        {
            OutputFiles.WriteOne(path, overwrite: false, network.Write);
        }

        return network;
    }
}
