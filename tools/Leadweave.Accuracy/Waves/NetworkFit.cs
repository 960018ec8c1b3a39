using System.CommandLine;
using Leadweave.Accuracy.Waves.Training;
using Leadweave.Formats.Files;

namespace Leadweave.Accuracy.Waves;

/// <summary>Regenerates the network that the product embeds.</summary>
internal static class NetworkFit
{
    private static readonly Option<string> Output = new("--out")
    {
        Description = "The file to write.",
        DefaultValueFactory = _ => "host/Leadweave.Core/Waves/Model/boundary-network.bin",
    };

    public static Command Command
    {
        get
        {
            var command = FigureCommand.Create("fit-waves", "Fits the wave boundary network on all of ludb.", Fit);
            command.Add(Output);
            return command;
        }
    }

    private static void Fit(DataFolder data, ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(Output);
        OutputFiles.CheckWritable(path, overwrite: true);
        var records = LudbRecord.ReadAll(data);
        OutputFiles.WriteOne(path, overwrite: true, NetworkTrainer.Fit(records).Write);
        Console.WriteLine($"Fitted on {records.Length} records and wrote {path}.");
    }
}
