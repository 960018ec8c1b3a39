using System.IO.Compression;
using System.Text;
using Leadweave.Formats.Files;

namespace Leadweave.Formats.Dicom;

/// <summary>Walks a DICOM file in any uncompressed or deflated transfer syntax, as far as it is whole.</summary>
internal sealed class DicomParser
{
    public const int PreambleBytes = 128;
    public const string ExplicitLittleEndian = "1.2.840.10008.1.2.1";

    private const string ImplicitLittleEndian = "1.2.840.10008.1.2", Deflated = "1.2.840.10008.1.2.1.99";
    private const string ExplicitBigEndian = "1.2.840.10008.1.2.2";
    private const long OpenLength = uint.MaxValue;
    private const int Deepest = 32, MostElements = 5_000_000, MostItems = 1_000_000;

    private readonly InputFile file;
    private readonly bool isBigEndian;
    private long position;
    private int elements, items;

    private DicomParser(InputFile file, long position, bool isBigEndian) =>
        (this.file, this.position, this.isBigEndian) = (file, position, isBigEndian);

    public static bool Matches(ReadOnlySpan<byte> start) =>
        start.Length > PreambleBytes && start[PreambleBytes..].StartsWith("DICM"u8);

    /// <summary>Whether a value representation has four bytes for its length, and not two.</summary>
    public static bool HasLongLength(string representation) =>
        representation is ['O', _] or "SQ" or "UC" or "UN" or "UR" or "UT" or "SV" or "UV";

    /// <summary>Parses a file with the usual preamble, or a bare data set.</summary>
    public static DicomDataset Parse(InputFile file)
    {
        var meta = new DicomDataset(file, false);
        var parser = new DicomParser(file, Matches(file.View(0, 256)) ? PreambleBytes + 4 : 0, false);
        while (file.View(parser.position, 2) is [2, 0] && parser.ReadElement(meta, isExplicit: true, 0))
        {
        }

        string? syntax = meta.Text(Tag.TransferSyntaxUid);
        bool isExplicit = syntax is null
            ? file.View(parser.position + 4, 2) is [>= 65 and <= 90, >= 65 and <= 90]
            : syntax != ImplicitLittleEndian;
        parser = syntax == Deflated
            ? new(Inflate(file, parser.position), 0, false)
            : new(file, parser.position, syntax == ExplicitBigEndian);
        return parser.ReadDataset(parser.file.Length, isExplicit, 0);
    }

    private static InputFile Inflate(InputFile file, long start)
    {
        using var packed = file.OpenStream();
        packed.Position = Math.Min(start, file.Length);
        using var inflater = new DeflateStream(packed, CompressionMode.Decompress);
        using var content = new MemoryStream();
        byte[] block = new byte[1 << 16];
        try
        {
            for (int read; (read = inflater.Read(block)) > 0;)
            {
                Limits.Check(content.Length + read, Limits.UnpackedBytes, "bytes once unpacked");
                content.Write(block, 0, read);
            }
        }
        catch (InvalidDataException error)
        {
            throw BadFile.Damaged($"its compressed content cannot be unpacked", error);
        }

        return new(file.Path, content.ToArray());
    }

    private DicomDataset ReadDataset(long end, bool isExplicit, int depth)
    {
        Limits.Check(depth, Deepest, "levels of nesting");
        var dataset = new DicomDataset(file, isBigEndian);
        while (position < end && ReadElement(dataset, isExplicit, depth))
        {
        }

        return dataset;
    }

    /// <summary>Returns false at the end of an item or of the file.</summary>
    private bool ReadElement(DicomDataset dataset, bool isExplicit, int depth)
    {
        if (ReadHeader(isExplicit) is not var (tag, representation, length) || tag == Tag.ItemEnd)
        {
            return false;
        }

        // Where the file does not name representations, only its name tells that an attribute is a sequence.
        bool isWanted = Enum.IsDefined(tag);
        if (length == OpenLength || isWanted && tag.ToString().EndsWith("Sequence", StringComparison.Ordinal))
        {
            var sequence = ReadItems(length, isExplicit && representation != "UN", depth);
            dataset.Sequences.TryAdd(tag, sequence);
        }
        else
        {
            _ = isWanted && dataset.Values.TryAdd(tag, (position, length));
            position += length;
        }

        return true;
    }

    private List<DicomDataset> ReadItems(long length, bool isExplicit, int depth)
    {
        List<DicomDataset> sequence = [];
        long end = EndOf(length);
        while (position < end && ReadHeader(isExplicit: false) is (Tag.Item, _, var itemLength))
        {
            Limits.Check(++items, MostItems, "items");
            sequence.Add(ReadDataset(EndOf(itemLength), isExplicit, depth + 1));
        }

        position = length == OpenLength ? position : Math.Max(position, end);
        return sequence;
    }

    private long EndOf(long length) => length == OpenLength ? file.Length : position + length;

    private (Tag Tag, string Representation, long Length)? ReadHeader(bool isExplicit)
    {
        Limits.Check(++elements, MostElements, "attributes");
        var bytes = file.View(position, 12);
        if (bytes.Length < 8)
        {
            return null;
        }

        var tag =
            (Tag)(DicomDataset.Decode(bytes[..2], isBigEndian) << 16 | DicomDataset.Decode(bytes[2..4], isBigEndian));
        string representation = isExplicit && tag < Tag.Item ? Encoding.ASCII.GetString(bytes[4..6]) : "";
        (int start, int end) = representation is "" ? (4, 8) : HasLongLength(representation) ? (8, 12) : (6, 8);
        position += end;
        return end <= bytes.Length ? (tag, representation, DicomDataset.Decode(bytes[start..end], isBigEndian)) : null;
    }
}
