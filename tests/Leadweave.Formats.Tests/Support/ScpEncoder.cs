using Leadweave.Formats.Channels;
using Leadweave.Formats.Files;

namespace Leadweave.Formats.Tests.Support;

/// <summary>Writes SCP-ECG at 500 Hz and 2.5 µV a count.</summary>
internal sealed record ScpEncoder
{
    public bool UsesHuffman { get; init; } = true;

    public int Differences { get; init; } = 2;

    /// <summary>Sections to put in place of, or beside, the usual ones.</summary>
    public Dictionary<int, byte[]> Sections { get; init; } = [];

    public bool SubtractsReference { get; init; }

    public static byte[] Pack(string bits) =>
        [.. bits.Chunk(8).Select(chunk => Convert.ToByte(new string(chunk).PadRight(8, '0'), 2))];

    /// <summary>Section 5 or 6.</summary>
    public byte[] Signals(IEnumerable<int[]> leads, int intervalUs = 2000, bool isBimodal = false)
    {
        byte[][] coded =
            [.. leads.Select(counts => counts.Select((count, i) => i < Differences || Differences == 0 ? count
                : Differences == 1 ? count - counts[i - 1]
                : count - 2 * counts[i - 1] + counts[i - 2]))
            .Select(values => UsesHuffman ? Pack(string.Concat(values.Select(DefaultCode))) : Made.Int16(values))];
        return [.. Made.Int16([2500, intervalUs]), (byte)Differences, (byte)(isBimodal ? 1 : 0), .. Made.Int16(
            coded.Select(lead => lead.Length)), .. coded.SelectMany(lead => lead)];
    }

    public byte[] Encode(Recording recording)
    {
        var leads = recording.Segments;
        var sections = new Dictionary<int, byte[]>(Sections);
        sections.TryAdd(1,
        [
            0, 6, 0, .. "Quill\0"u8, 2, 3, 0, .. "id\0"u8, 5, 4, 0, 0xB3, 7, 3, 29, 8, 1, 0, 2,
            25, 4, 0, 0xEF, 7, 7, 19, 26, 3, 0, 13, 45, 56, 255, 0, 0,
        ]);
        sections.TryAdd(2, UsesHuffman ? Made.Int16([19999]) : []);
        sections.TryAdd(
            3,
            [(byte)leads.Count, (byte)(leads.Count << 3 | 4 | (SubtractsReference ? 1 : 0)), .. leads.SelectMany(lead =>
            Made.Int32(1 + (int)(500 * lead.StartS), (int)(500 * lead.StartS + lead.Length))
                .Append((byte)LeadCodes.CodeOf(lead.Lead)))]);
        sections.TryAdd(6, Signals(leads.Select(lead => lead.CountsOf().Select(count => (int)count).ToArray())));

        const int TableBytes = 16 + 12 * 10;
        List<byte> table = [.. Made.Int16([0]), .. Made.Int32(TableBytes, 7)], body = [];
        for (int id = 1; id < 12; id++)
        {
            byte[] section = sections.GetValueOrDefault(id) is [_, ..] content ? Section(id, content) : [];
            table.AddRange([.. Made.Int16([id]), .. Made.Int32(
                section.Length, section.Length == 0 ? 0 : 7 + TableBytes + body.Count)]);
            body.AddRange(section);
        }

        return Checked([.. Made.Int32(6 + TableBytes + body.Count), .. Section(0, [.. table]), .. body]);
    }

    private static string DefaultCode(int value) => Math.Abs(value) switch
    {
        0 => "0",
        <= 8 => new string('1', Math.Abs(value)) + (value > 0 ? "00" : "01"),
        < 128 => $"1111111110{(byte)value:B8}",
        _ => $"1111111111{(ushort)value:B16}",
    };

    private static byte[] Section(int id, byte[] content) => Checked(
    [
        .. Made.Int16([id]), .. Made.Int32(16 + content.Length + content.Length % 2), 20, 20,
        .. id == 0 ? "SCPECG"u8 : new byte[6], .. content, .. new byte[content.Length % 2],
    ]);

    private static byte[] Checked(byte[] bytes) => [.. Made.Int16([Crc16.Ccitt.Of(bytes)]), .. bytes];
}
