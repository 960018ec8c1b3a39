using System.Security.Cryptography;
using System.Text.Json;
using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Files;
using Leadweave.Formats.Samples;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Leadweave.Formats.Study;

/// <summary>
/// The lossless study file: signature, version, the manifest's length, the manifest, a checksum of all that, and the
/// raw values of each segment in turn. docs/formats.md specifies it.
/// </summary>
internal static class StudyFile
{
    public const string Extension = ".lws";

    private const int Version = 1, PreambleBytes = 16;

    private static readonly Dictionary<string, SampleCoding> Codings =
        new() { ["int16"] = SampleCoding.Int16, ["int32"] = SampleCoding.Int32, ["float64"] = SampleCoding.Float64 };

    /// <summary>
    /// As in PNG, the high byte and the line ends show at once when a transfer has treated it as text.
    /// </summary>
    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'L', (byte)'W', (byte)'S', 0x0D, 0x0A, 0x1A, 0x0A];

    public static bool Matches(ReadOnlySpan<byte> start) => start.StartsWith(Signature);

    public static void Write(Recording recording, Stream stream)
    {
        var entries = recording.Segments.Select(segment =>
        {
            string coding = CodingFor(segment.Counts);
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            Encode(segment.Counts, Codings[coding], hash.AppendData);
            return StudyManifest.SegmentEntry.Of(segment, coding, Convert.ToHexStringLower(hash.GetHashAndReset()));
        }).ToList();

        byte[] manifest =
            JsonSerializer.SerializeToUtf8Bytes(StudyManifest.Of(recording, entries), StudyJson.Default.StudyManifest);
        byte[] head = [.. Signature, .. new byte[8], .. manifest];
        WriteInt32LittleEndian(head.AsSpan(8), Version);
        WriteInt32LittleEndian(head.AsSpan(12), manifest.Length);
        stream.Write(head);
        stream.Write(SHA256.HashData(head));
        foreach (var (segment, entry) in recording.Segments.Zip(entries))
        {
            Encode(segment.Counts, Codings[entry.Coding], stream.Write);
        }
    }

    public static Recording Read(InputFile file)
    {
        var (manifest, offset) = ReadManifest(file);
        List<Segment> segments = [];
        bool isCutOff = false;
        foreach (var entry in manifest.Segments)
        {
            var coding = Codings.GetValueOrDefault(entry.Coding)
                ?? throw BadFile.Unsupported($"the coding {BadFile.Quote(entry.Coding)}");
            long bytes = Limits.Check(entry.Length, Limits.SamplesPerSignal, "samples a segment") * coding.GroupBytes;
            long length = Math.Min(entry.Length, coding.SamplesIn(Math.Max(0, file.Length - offset)));
            isCutOff |= length < entry.Length;
            if (!isCutOff && ChecksumOf(file, offset, bytes) != entry.Sha256)
            {
                throw BadFile.Damaged($"the samples of {BadFile.Quote(entry.Lead)} do not match their checksum");
            }

            var segment = entry.ToSegment(FramedSamples.Flat(file, offset, coding, length));
            if (!coding.HoldsIntegers
                && length > 0
                && segment.Counts.Extremes() is not ( >= -Limits.LargestValue, <= Limits.LargestValue))
            {
                throw BadFile.Damaged($"a sample of {BadFile.Quote(entry.Lead)} is no number");
            }

            segments.AddRange(isCutOff && length == 0 ? [] : [segment]);
            offset += bytes;
        }

        var recording = manifest.ToRecording(segments);
        string cutOff = Invariant(
            $"The file is cut off: {segments.Count} of its {manifest.Segments.Count} segments were read, ")
            + "the last perhaps in part and unchecked.";
        return isCutOff ? recording with { Warnings = [.. recording.Warnings, cutOff] } : recording;
    }

    private static (StudyManifest Manifest, long End) ReadManifest(InputFile file)
    {
        var preamble = file.View(0, PreambleBytes);
        (uint version, uint length) = preamble.Length == PreambleBytes
            ? (ReadUInt32LittleEndian(preamble[8..]), ReadUInt32LittleEndian(preamble[12..]))
            : (Version, 0);
        if (version > Version)
        {
            throw new LeadweaveException(
                Invariant($"It is a study file of version {version}."), "Update Leadweave to open it.");
        }

        int headBytes = PreambleBytes + (int)Limits.Check<long>(length, Limits.DocumentBytes, "bytes of manifest");
        if (file.Length < headBytes + SHA256.HashSizeInBytes
            || ChecksumOf(file, 0, headBytes) != Convert.ToHexStringLower(file.View(headBytes, SHA256.HashSizeInBytes)))
        {
            throw BadFile.Damaged($"its manifest is cut off or does not match its checksum");
        }

        try
        {
            var manifest =
                JsonSerializer.Deserialize(file.View(PreambleBytes, (int)length), StudyJson.Default.StudyManifest);
            return manifest is null || manifest.Segments.Concat<object>(manifest.Annotations).Concat(manifest.Warnings)
                .Any(entry => entry is null)
                ? throw new JsonException("An entry is null.")
                : (manifest, headBytes + SHA256.HashSizeInBytes);
        }
        catch (JsonException error)
        {
            throw BadFile.Damaged($"its manifest is not that of a study ({error.Message.TrimEnd('.')})", error);
        }
    }

    private static string ChecksumOf(InputFile file, long offset, long bytes)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (long done = 0; done < bytes; done += InputFile.BlockBytes)
        {
            hash.AppendData(file.View(offset + done, (int)Math.Min(InputFile.BlockBytes, bytes - done)));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>The name of the narrowest coding that loses nothing.</summary>
    internal static string CodingFor(SampleSource counts) =>
        !counts.HoldsIntegers ? "float64" : counts.Extremes() switch
        {
            ( >= short.MinValue, <= short.MaxValue) => "int16",
            ( >= int.MinValue, <= int.MaxValue) => "int32",
            _ => "float64",
        };

    private static void Encode(SampleSource counts, SampleCoding coding, Action<byte[], int, int> write)
    {
        int width = coding.GroupBytes;
        byte[] bytes = new byte[Math.Min(counts.Length, SampleBlocks.Length) * width + sizeof(long)];
        foreach (var (_, block) in counts.Blocks())
        {
            // Each value is written as 64 bits, of which the next overwrites what a narrower coding does not use.
            var values = block.Span;
            for (int i = 0; i < values.Length; i++)
            {
                long bits = coding.HoldsIntegers ? (long)values[i] : BitConverter.DoubleToInt64Bits(values[i]);
                WriteInt64LittleEndian(bytes.AsSpan(i * width), bits);
            }

            write(bytes, 0, values.Length * width);
        }
    }
}
