using System.Text;
using Leadweave.Formats.Files;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Edf;

/// <summary>A signal's fields in an EDF header, as the text that stands there.</summary>
internal sealed record EdfSignal(
    string Label, string Unit, string PhysicalLow, string PhysicalHigh, string DigitalLow, string DigitalHigh, int Run)
{
    public bool HoldsAnnotations => Label is "EDF Annotations" or "BDF Annotations";

    /// <summary>
    /// The physical size of a count and the count of physical zero, or null where the ranges give none.
    /// </summary>
    public (double Step, double Zero)? Scale =>
        (Number(PhysicalHigh) - Number(PhysicalLow)) / (Number(DigitalHigh) - Number(DigitalLow)) is { } step
        && double.IsNormal(step)
            ? (step, Number(DigitalLow)!.Value - Number(PhysicalLow)!.Value / step)
            : null;

    /// <summary>Some programs write their locale's decimal comma, against the standard.</summary>
    public static double? Number(string field) => Numbers.TryReal(field.Replace(',', '.'));
}

/// <summary>
/// The header of EDF and of its 24-bit twin BDF: fields of fixed width, in ASCII, padded with blanks.
/// </summary>
/// <param name="Start">Date and time, as dd.mm.yyhh.mm.ss.</param>
/// <param name="Variant">"EDF+C" or "EDF+D" for continuous or interrupted EDF+, and likewise for BDF.</param>
/// <param name="Records">The number of data records; −1 while a recorder is still writing.</param>
internal sealed record EdfHeader(
    bool IsBdf, string Patient, string Recording, string Start, string Variant, long Records, string RecordS,
    IReadOnlyList<EdfSignal> Signals)
{
    public const int NumberWidth = 8, LabelWidth = 16, TextWidth = 80;
    private const int BlockBytes = 256;

    private static readonly int[] Widths = [8, TextWidth, TextWidth, 16, 8, 44, 8, 8, 4];

    /// <summary>Label, transducer, unit, the four ends of the ranges, filters, samples a record, and a spare.</summary>
    private static readonly int[] SignalWidths = [LabelWidth, 80, 8, 8, 8, 8, 8, 80, 8, 32];

    public int Bytes => BlockBytes * (1 + Signals.Count);

    public int BytesPerSample => IsBdf ? 3 : 2;

    public bool IsPlus =>
        Variant.StartsWith("EDF+", StringComparison.Ordinal) || Variant.StartsWith("BDF+", StringComparison.Ordinal);

    public static bool Matches(ReadOnlySpan<byte> start) =>
        start is [0xFF, .. var rest] && rest.StartsWith("BIOSEMI"u8)
        || start.StartsWith("0       "u8)
            && !start[..Math.Min(start.Length, BlockBytes)].ContainsAny((byte)'\n', (byte)'\r');

    public static EdfHeader Read(InputFile file)
    {
        string[][] fields = Fields(file, 0, Widths, 1);
        int count = (int)Limits.Check(Numbers.Whole(fields[8][0], "number of signals"), Limits.Signals, "signals");
        string[][] columns = Fields(file, BlockBytes, SignalWidths, count);
        var signals = Enumerable.Range(0, count).Select(i => new EdfSignal(
            columns[0][i], columns[2][i], columns[3][i], columns[4][i], columns[5][i], columns[6][i],
            (int)Limits.Check(
                Numbers.Whole(columns[8][i], "length of a record"), Limits.SamplesPerFrame, "samples a record")));
        long records = Numbers.Whole(fields[6][0], "number of records");
        return new(
            file.View(0, 1)[0] == 0xFF,
            fields[1][0],
            fields[2][0],
            fields[3][0],
            fields[5][0],
            records,
            fields[7][0],
            [.. signals]);
    }

    public void Write(Stream stream)
    {
        string[] fields =
        [
            IsBdf ? "\u00FFBIOSEMI" : "0", Patient, Recording, Start, Invariant($"{Bytes}"), Variant,
            Invariant($"{Records}"), RecordS, Invariant($"{Signals.Count}"),
        ];
        string[][] rows = [.. Signals.Select(signal => new[]
        {
            signal.Label, "", signal.Unit, signal.PhysicalLow, signal.PhysicalHigh, signal.DigitalLow,
            signal.DigitalHigh,
            "", Invariant($"{signal.Run}"), "",
        })];
        var padded = fields.Zip(Widths)
            .Concat(SignalWidths.SelectMany((width, field) => rows.Select(row => (row[field], width))))
            .Select(((string Text, int Width) field) => field.Text.PadRight(field.Width)[..field.Width]);
        stream.Write(Encoding.Latin1.GetBytes(string.Concat(padded)));
    }

    /// <summary>Each field stands <paramref name="count"/> times in a row, once for every signal.</summary>
    private static string[][] Fields(InputFile file, int offset, int[] widths, int count)
    {
        byte[] bytes = file.View(offset, BlockBytes * count).ToArray();
        if (bytes.Length < BlockBytes * count)
        {
            throw BadFile.Damaged($"it ends within its header");
        }

        return [.. widths.Select((width, field) => Enumerable.Range(0, count)
            .Select(i => TextEncodings.DecodeField(bytes.AsSpan(widths[..field].Sum() * count + i * width, width)))
            .ToArray())];
    }
}
