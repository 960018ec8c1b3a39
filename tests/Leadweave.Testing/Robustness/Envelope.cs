using System.Buffers.Binary;

namespace Leadweave.Testing.Robustness;

/// <summary>Frames as docs/protocol.md describes them. It shares no code with the product, which it judges.</summary>
public static class Envelope
{
    public const int VersionAt = 2;
    public const int TypeAt = 3;
    public const int MaxPayloadBytes = 255;

    private const int HeaderBytes = 6;
    private const int CrcBytes = 4;

    /// <summary>Enough zeros to end the wait for the rest of any frame that was cut short.</summary>
    public static byte[] Padding { get; } = new byte[MaxPayloadBytes + CrcBytes];

    public static byte[] PayloadOf(byte[] frame) => frame[HeaderBytes..^CrcBytes];

    public static byte[] Seal(int version, int type, byte[] payload)
    {
        byte check = (byte)~(version + type + payload.Length);
        byte[] frame = [0xF5, 0xEC, (byte)version, (byte)type, (byte)payload.Length, check, .. payload, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32LittleEndian(frame.AsSpan(^CrcBytes), Crc(frame.AsSpan(..^CrcBytes)));
        return frame;
    }

    /// <summary>The sound frames in a whole stream.</summary>
    public static List<byte[]> FramesIn(ReadOnlySpan<byte> stream)
    {
        List<byte[]> frames = [];
        while (!stream.IsEmpty)
        {
            int length = stream is [0xF5, 0xEC, var version, var type, var payloadBytes, var check, ..]
                && check == (byte)~(version + type + payloadBytes) ? HeaderBytes + payloadBytes + CrcBytes : 0;
            bool isSound = length > 0 && length <= stream.Length
                && Crc(stream[..(length - CrcBytes)])
                    == BinaryPrimitives.ReadUInt32LittleEndian(stream[(length - CrcBytes)..]);
            if (isSound)
            {
                frames.Add(stream[..length].ToArray());
            }

            stream = stream[(isSound ? length : 1)..];
        }

        return frames;
    }

    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ (0xEDB88320 * (crc & 1));
            }
        }

        return ~crc;
    }
}
