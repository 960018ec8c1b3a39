using System.Text;
using Leadweave.Formats.Files;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Dicom;

/// <summary>
/// The attributes of a DICOM file or of one item of a sequence. Values stay in the file until asked for.
/// </summary>
internal sealed class DicomDataset(InputFile file, bool isBigEndian)
{
    private const int LongestText = 1 << 20;

    public InputFile File => file;

    public bool IsBigEndian => isBigEndian;

    public Dictionary<Tag, (long Start, long Length)> Values { get; } = [];

    public Dictionary<Tag, List<DicomDataset>> Sequences { get; } = [];

    public IReadOnlyList<DicomDataset> Items(Tag tag) => Sequences.GetValueOrDefault(tag) ?? [];

    public DicomDataset? Item(Tag tag) => Items(tag) is [var first, ..] ? first : null;

    /// <summary>Null where the attribute is missing or empty.</summary>
    public string? Text(Tag tag, Encoding? codePage = null) =>
        TextEncodings.DecodeField(Bytes(tag), codePage) is { Length: > 0 } text ? text : null;

    /// <summary>The first of the numbers that an attribute holds as text.</summary>
    public double? Number(Tag tag, int index = 0) => Numbers.TryReal(Text(tag)?.Split('\\').ElementAtOrDefault(index));

    /// <summary>One of the unsigned binary numbers of <paramref name="width"/> bytes that an attribute holds.</summary>
    public long? Unsigned(Tag tag, int width, int index = 0) =>
        Bytes(tag) is var bytes && bytes.Length >= width * (index + 1)
            ? Decode(bytes.Slice(width * index, width), isBigEndian)
            : null;

    public static long Decode(ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        long value = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            value = value << 8 | bytes[isBigEndian ? i : bytes.Length - 1 - i];
        }

        return value;
    }

    public ReadOnlySpan<byte> Bytes(Tag tag) =>
        Values.TryGetValue(tag, out var value) ? file.View(value.Start, (int)Math.Min(value.Length, LongestText)) : [];
}
