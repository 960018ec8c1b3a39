namespace Leadweave.Formats.Files;

/// <summary>The 16-bit cyclic redundancy checks that take the highest bit first.</summary>
internal sealed class Crc16(int polynomial, ushort initial)
{
    private readonly ushort[] table = [.. Enumerable.Range(0, 256).Select(top =>
        (ushort)Enumerable.Range(0, 8)
            .Aggregate(top << 8, (crc, _) => crc << 1 ^ ((crc & 0x8000) != 0 ? polynomial : 0)))];

    public static Crc16 Flac { get; } = new(0x8005, 0);

    public static Crc16 Ccitt { get; } = new(0x1021, 0xFFFF);

    public ushort Of(ReadOnlySpan<byte> bytes)
    {
        ushort crc = initial;
        foreach (byte next in bytes)
        {
            crc = (ushort)(crc << 8 ^ table[crc >> 8 ^ next]);
        }

        return crc;
    }
}
