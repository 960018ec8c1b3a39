using System.Text;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Files;
using Leadweave.Formats.Samples;
using Leadweave.Formats.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Leadweave.Formats.Wav;

/// <summary>The audio of a WAV file as it is stored, before anything is assumed about what it carries.</summary>
/// <param name="FullScale">The raw value of a full-scale sample.</param>
/// <param name="Comment">The text of the file's INFO comment, or "".</param>
internal sealed record WavFile(
    int RateHz, IReadOnlyList<SampleSource> Channels, double FullScale, string Comment, bool IsCutOff)
{
    private const int Pcm = 1, Float = 3, Extensible = 0xFFFE;
    private const int MostChunks = 1000;

    public static bool Matches(ReadOnlySpan<byte> start) =>
        start.Length >= 12
            && (start.StartsWith("RIFF"u8) || start.StartsWith("RF64"u8))
            && start[8..].StartsWith("WAVE"u8);

    public static WavFile Open(InputFile file)
    {
        var chunks = Chunks(file, 12, file.Length).ToList();
        var data = chunks.Find(chunk => chunk.Id == "data");
        byte[] format = file.View(chunks.Find(chunk => chunk.Id == "fmt ").Start, 26).ToArray();
        if (data.Id is null || !chunks.Exists(chunk => chunk is { Id: "fmt ", Length: >= 16 }) || format.Length < 16)
        {
            throw BadFile.Damaged($"it lacks its format or its samples");
        }

        int tag = ReadUInt16LittleEndian(format), frameBytes = ReadUInt16LittleEndian(format.AsSpan(12));
        tag = tag == Extensible && format.Length == 26 ? ReadUInt16LittleEndian(format.AsSpan(24)) : tag;
        int channels = Limits.Check<int>(ReadUInt16LittleEndian(format.AsSpan(2)), Limits.Signals, "channels");
        if (channels == 0 || frameBytes % channels != 0)
        {
            throw BadFile.Damaged($"it has {channels} channels in frames of {frameBytes} bytes");
        }

        var coding = CodingOf(tag, frameBytes / channels);
        long stored = file.Length - data.Start, frames = Math.Min(data.Length, stored) / frameBytes;
        var comments = chunks.Where(chunk => chunk.Id == "LIST")
            .SelectMany(list => Chunks(file, list.Start + 4, list.Start + list.Length))
            .Where(chunk => chunk.Id == "ICMT")
            .Select(chunk =>
                TextEncodings.DecodeField(file.View(chunk.Start, (int)Math.Min(chunk.Length, Limits.HeaderBytes))));
        return new(
            (int)Limits.CheckRate(ReadUInt32LittleEndian(format.AsSpan(4))),
            [.. Enumerable.Range(0, channels)
                .Select(i => new FramedSamples(file, data.Start, coding, channels, i, 1, frames))],
            coding.HoldsIntegers ? Math.Pow(2, coding.Bits - 1) : 1,
            comments.FirstOrDefault() ?? "",
            data.Length > stored);
    }

    private static SampleCoding CodingOf(int tag, int sampleBytes) => (tag, sampleBytes) switch
    {
        (Pcm, 1) => SampleCoding.Offset8,
        (Pcm, 2) => SampleCoding.Int16,
        (Pcm, 3) => SampleCoding.Int24,
        (Pcm, 4) => SampleCoding.Int32,
        (Float, 4) => SampleCoding.Float32,
        (Float, 8) => SampleCoding.Float64,
        _ => throw new Core.LeadweaveException(
            Invariant($"Its audio is compressed or of an unknown kind (format {tag}, {sampleBytes} bytes a sample)."),
            "Save it as PCM WAV with an audio editor."),
    };

    private static IEnumerable<(string Id, long Start, long Length)> Chunks(InputFile file, long offset, long end)
    {
        for (int i = 0; i < MostChunks && offset + 8 <= Math.Min(end, file.Length); i++)
        {
            string id = Encoding.ASCII.GetString(file.View(offset, 4));
            long length = ReadUInt32LittleEndian(file.View(offset + 4, 4));

            // RF64, a stream, and a recorder that was interrupted leave the length of the samples open.
            length = id == "data" && length is 0 or uint.MaxValue ? file.Length - offset - 8 : length;
            yield return (id, offset + 8, length);
            offset += 8 + length + length % 2;
        }
    }
}
