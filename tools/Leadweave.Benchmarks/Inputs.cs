using System.Globalization;
using Leadweave.Core;

namespace Leadweave.Benchmarks;

/// <summary>Large inputs, made from public records in a temporary folder.</summary>
internal sealed class Inputs(string dataFolder) : IDisposable
{
    private const int FramesField = 3, ChecksumField = 6;

    public string Folder { get; } = Directory.CreateTempSubdirectory("leadweave-benchmark-").FullName;

    /// <summary>A half-hour MIT-BIH record, repeated for so many days.</summary>
    /// <returns>The name of the new record.</returns>
    public string Days(string record, int days)
    {
        (string name, int copies) = ($"{record}x{days}", 48 * days);
        string source = Existing(Path.Combine(dataFolder, "mitdb", record + ".hea"));
        byte[] samples = File.ReadAllBytes(Path.ChangeExtension(source, ".dat"));
        using (var file = File.Create(Path.Combine(Folder, name + ".dat")))
        {
            for (int copy = 0; copy < copies; copy++)
            {
                file.Write(samples);
            }

            // Otherwise the system would write it out while a job is timed.
            file.Flush(flushToDisk: true);
        }

        string[][] lines = [.. File.ReadLines(source).Where(line => line is [not '#', ..]).Select(l => l.Split(' '))];
        (lines[0][0], lines[0][FramesField]) = (name, $"{Whole(lines[0][FramesField]) * copies}");
        foreach (string[] signal in lines.Skip(1))
        {
            (signal[0], signal[ChecksumField]) = (name + ".dat", $"{(short)(Whole(signal[ChecksumField]) * copies)}");
        }

        File.WriteAllLines(Path.Combine(Folder, name + ".hea"), lines.Select(fields => string.Join(' ', fields)));
        return name;
    }

    /// <summary>Ten-second twelve-lead ECGs: those of PTB-XL, over again until there are so many.</summary>
    /// <returns>The name of their folder.</returns>
    public string RestingEcgs(int count)
    {
        const string Name = "resting";
        string[] headers = [.. Directory.GetFiles(Existing(Path.Combine(dataFolder, "ptbxl")), "*.hea").Order()];
        string folder = Directory.CreateDirectory(Path.Combine(Folder, Name)).FullName;
        for (int i = 0; i < count; i++)
        {
            (string source, string copy) = (headers[i % headers.Length], $"ecg{i:D4}");
            File.Copy(Path.ChangeExtension(source, ".dat"), Path.Combine(folder, copy + ".dat"));
            File.WriteAllText(Path.Combine(folder, copy + ".hea"),
                File.ReadAllText(source).Replace(Path.GetFileNameWithoutExtension(source), copy));
        }

        return Name;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static long Whole(string field) => long.Parse(field, CultureInfo.InvariantCulture);

    private static string Existing(string path) => Path.Exists(path)
        ? path
        : throw new LeadweaveException($"{path} is missing.", "Put that database there; see docs/accuracy.md.");
}
