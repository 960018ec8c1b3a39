using System.CommandLine;
using Leadweave.Accuracy.Waves.Training;
using Leadweave.Core.Waves;
using Leadweave.Core.Waves.Model;
using Leadweave.Formats.Files;

namespace Leadweave.Accuracy.Waves;

/// <summary>Cross-validation by record: each record is measured by a network that was fitted without it.</summary>
internal static class Folds
{
    private const int Count = 4;

    public static Option<DirectoryInfo> CacheOption { get; } = new("--folds")
    {
        Description = "Keeps the networks of the folds in this folder, and uses those that are there already.",
    };

    public static (LudbRecord Record, Delineator Delineator)[] HeldOut(DataFolder data, ParseResult parsed)
    {
        var records = LudbRecord.ReadAll(data);
        var cache = parsed.GetValue(CacheOption);
        cache?.Create();
        Delineator[] delineators = [.. Enumerable.Range(0, Count).AsParallel().AsOrdered().Select(fold =>
        {
            string? path = cache is null ? null : Path.Combine(cache.FullName, $"fold-{fold}.bin");
            var network = File.Exists(path)
                ? BoundaryNetwork.Read(File.OpenRead(path))
                : NetworkTrainer.Fit([.. records.Where((_, i) => i % Count != fold)]);
            if (path is not null && !File.Exists(path))
            {
                OutputFiles.WriteOne(path, overwrite: false, network.Write);
            }

            return new Delineator(new(network));
        })];
        return [.. records.Select((record, i) => (record, delineators[i % Count]))];
    }
}
