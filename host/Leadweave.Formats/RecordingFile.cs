using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Csv;
using Leadweave.Formats.Files;
using Leadweave.Formats.Wfdb;

namespace Leadweave.Formats;

/// <summary>Reads and writes recordings in every format that Leadweave knows.</summary>
public static class RecordingFile
{
    /// <summary>Reads a file. The samples of a large one stay on disk, so it must stay in place while in use.</summary>
    /// <exception cref="LeadweaveException">The file is missing, damaged, or needs one of the options.</exception>
    public static Recording Read(string path, ReadOptions? options = null)
    {
        options ??= new();
        try
        {
            string header = File.Exists(path) ? Path.ChangeExtension(path, ".hea") : path + ".hea";
            var recording = Path.GetExtension(path) != ".csv" && File.Exists(header)
                ? WfdbReader.Read(new(header), options)
                : CsvReader.Read(new(path));
            return recording with { Segments = SignalKinds.Assign(recording.Segments, options.Kind) };
        }
        catch (LeadweaveException error)
        {
            throw new LeadweaveException($"Cannot read {path}. {error.Cause}", error.Remedy, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new LeadweaveException($"Cannot read {path}. {error.Message}", "Check its name.", error);
        }
    }

    /// <summary>Writes the format that the extension names. The files appear whole or not at all.</summary>
    /// <exception cref="LeadweaveException">The file exists, or the format cannot hold the recording.</exception>
    public static WriteResult Write(Recording recording, string path, WriteOptions? options = null)
    {
        List<string> warnings = [];
        recording = recording with { Segments = [.. recording.Segments.Where(s => !s.IsSuperseded && s.Length > 0)] };
        var written = OutputFiles.WriteAll(path, options?.Overwrite ?? false, files =>
        {
            if (Path.GetExtension(path) == ".csv")
            {
                CsvWriter.Write(recording, files.Create(path), warnings);
            }
            else
            {
                WfdbWriter.Write(recording, path, files, warnings);
            }
        });
        return new() { Files = written, Warnings = warnings };
    }
}
