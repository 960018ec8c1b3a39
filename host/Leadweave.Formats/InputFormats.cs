using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Aecg;
using Leadweave.Formats.Dicom;
using Leadweave.Formats.Edf;
using Leadweave.Formats.Files;
using Leadweave.Formats.Scp;
using Leadweave.Formats.Study;
using Leadweave.Formats.Tables;
using Leadweave.Formats.Tables.Sources;
using Leadweave.Formats.Text;
using Leadweave.Formats.Wav;
using Leadweave.Formats.Wfdb;

namespace Leadweave.Formats;

/// <summary>Chooses the reader for a file by its content, and by its extension only where that tells nothing.</summary>
internal static class InputFormats
{
    private const int StartLength = 4096;

    public static Recording Read(string path, ReadOptions options)
    {
        if (WfdbPaths.HeaderOf(path) is { } header)
        {
            return Completion.Apply(WfdbReader.Read(new(header), options), options);
        }

        if (!File.Exists(path))
        {
            throw Directory.Exists(path)
                ? new LeadweaveException("It is a folder.", "Name a file in it.")
                : new LeadweaveException("There is no such file.", "Check its name.");
        }

        var file = new InputFile(path);
        byte[] start = file.View(0, StartLength).ToArray();
        return StudyFile.Matches(start)
            ? Completion.ApplyToStudy(StudyFile.Read(file), options)
            : Completion.Apply(ReadForeign(file, start, options), options);
    }

    private static Recording ReadForeign(InputFile file, byte[] start, ReadOptions options) => start switch
    {
        [] => throw new LeadweaveException("It is empty.", "Get a fresh copy, or export it again."),
        _ when DicomParser.Matches(start) => DicomReader.Read(file),
        _ when EdfHeader.Matches(start) => EdfReader.Read(file),
        _ when WavFile.Matches(start) => WavReader.Read(file, options),
        _ when ScpSections.Matches(start) => ScpReader.Read(file, options),
        _ when Spreadsheet.Matches(start) => TableReader.ReadSpreadsheet(file, options),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new LeadweaveException(
            "It is an Office file of the old kind, or one with a password.", "Save it as xlsx or CSV."),
        _ => ReadText(file, start, options),
    };

    private static Recording ReadText(InputFile file, byte[] start, ReadOptions options)
    {
        using var reader = TextEncodings.Open(new(file.Path, start), options.Encoding);
        string text = reader.ReadToEnd().TrimStart('\uFEFF', ' ', '\t', '\r', '\n');
        string extension = Path.GetExtension(file.Path).ToLowerInvariant();
        return text switch
        {
            ['<', '?' or '!' or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z'), ..] => AecgReader.Read(file, options),
            _ when WfdbHeader.Matches(text)
                || extension == WfdbHeader.Extension && !text.Contains(',', StringComparison.Ordinal) =>
                WfdbReader.Read(file, options),
            _ when !IsBinary(text) => TableReader.ReadText(file, options, new()),
            _ when start is [2 or 8, 0, ..] && extension is ".dcm" or "" => DicomReader.Read(file),
            _ when extension is ".dat" or ".mat" => throw new LeadweaveException(
                "It is binary, and no WFDB header beside it describes it.",
                "Put the record's .hea file beside it, or export it as CSV."),
            _ => throw new LeadweaveException(
                "It is damaged, or in no format that Leadweave knows.",
                "Export it as EDF, WFDB, DICOM, SCP-ECG, HL7 aECG, WAV or CSV."),
        };
    }

    /// <summary>A serial log may begin with some noise from the board's boot, but not with much.</summary>
    private static bool IsBinary(string text) =>
        text.Count(c => char.IsControl(c) && !char.IsWhiteSpace(c)) > Math.Max(4, text.Length / 20);
}
