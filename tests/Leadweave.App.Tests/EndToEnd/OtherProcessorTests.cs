using System.Text.Json;
using Leadweave.Formats;
using Leadweave.Testing;

namespace Leadweave.App.Tests.EndToEnd;

/// <summary>The runtime compiles other code for other processors, and can be told to pretend that it has one.</summary>
public class OtherProcessorTests
{
    [Theory]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "512")]
    [InlineData("DOTNET_PROCESSOR_COUNT", "1")]
    public void The_analysis_does_not_depend_on_the_processor(string setting, string value)
    {
        using var folder = new ScratchFolder();
        string path = folder.File("ecg.hea");
        var heart = new SyntheticEcg
        {
            DurationS = 130,
            Leads = ["I", "II"],
            Shapes = [BeatShape.Normal, BeatShape.Normal, BeatShape.Ectopic],
            RrS = [0.8, 0.55, 1.05],
            NoiseMv = 0.05,
            HumMv = 0.2,
        };
        RecordingFile.Write(heart.Simultaneous(), path, null, TestContext.Current.CancellationToken);
        var start = RunningCommand.StartInfo("analyze", path, "--json");
        start.Environment[setting] = value;

        using var command = new RunningCommand(start);
        var result = command.WaitForExit();

        Assert.True(result.ExitCode == 0, result.Error);
        var (expected, actual) = (CliRun.Json("analyze", path, "--json"), JsonElement.Parse(result.Output));
        Assert.Equal(heart.Beats.Count, actual.GetProperty("beats").GetArrayLength());
        Assert.Equal(TimesS(expected), TimesS(actual), (a, b) => Math.Abs(a - b) < 0.001);
    }

    private static IEnumerable<double> TimesS(JsonElement analysis) => analysis.GetProperty("beats").EnumerateArray()
        .Append(analysis.GetProperty("medianBeat")).SelectMany(beat => beat.EnumerateObject())
        .Where(member => member.Name.EndsWith('S') && member.Value.ValueKind == JsonValueKind.Number)
        .Select(member => member.Value.GetDouble());
}
