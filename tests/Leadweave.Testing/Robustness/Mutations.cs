namespace Leadweave.Testing.Robustness;

/// <summary>What a bad link, or a bad peer, makes of a frame.</summary>
public static class Mutations
{
    // The ends of every integer's range, and the start of a frame.
    private static readonly byte[][] Extremes =
    [
        [0], [0x7F], [0x80], [0xFF], [0, 0], [0xFF, 0xFF], [1, 0, 0, 0], [0, 0, 0, 0], [0xFF, 0xFF, 0xFF, 0xFF],
        [0xFF, 0xFF, 0xFF, 0x7F], [0xFE, 0xFF, 0xFF, 0x7F], [0, 0, 0, 0x80], [0, 0, 0, 0, 0, 0, 0, 0x80],
        [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x7F], [0xF5, 0xEC], [0xF5, 0xEC, 1, 0x83, 0xFF, 0x7C],
    ];

    /// <summary>Changes the bytes and leaves the checks as they are, as a link would.</summary>
    /// <param name="other">A frame to splice it with.</param>
    public static byte[] Damage(this Random random, byte[] frame, byte[] other)
    {
        byte[] bytes = frame;
        while (bytes.AsSpan().SequenceEqual(frame))
        {
            for (int edits = random.Pick(1, 1, 2, 3); edits > 0; edits--)
            {
                bytes = Edit(random, bytes, other);
            }
        }

        return bytes;
    }

    /// <summary>Changes the content and makes the checks fit, so that the frame gets past the decoder.</summary>
    /// <inheritdoc cref="Damage"/>
    public static byte[] Forge(this Random random, byte[] frame, byte[] other)
    {
        int version = frame[Envelope.VersionAt], type = frame[Envelope.TypeAt];
        byte[] payload = Envelope.PayloadOf(frame);
        switch (random.Next(200))
        {
            case 0:
                version ^= random.Next(1, 256);
                break;
            case < 20:
                type ^= random.Next(1, random.Pick(8, 256));
                break;
            default:
                payload = random.Damage(payload, Envelope.PayloadOf(other));
                break;
        }

        return Envelope.Seal(version, type, payload[..Math.Min(payload.Length, Envelope.MaxPayloadBytes)]);
    }

    private static byte[] Edit(Random random, byte[] bytes, byte[] other)
    {
        // The start has the numbers that steer the receiver, so it is hit more often.
        int at = random.Next(random.Pick(bytes.Length, Math.Min(bytes.Length, 20)));
        int end = random.Next(at, bytes.Length + 1);
        byte[] With(ReadOnlySpan<byte> part) =>
            [.. bytes.AsSpan(0, at), .. part, .. bytes.AsSpan(Math.Min(bytes.Length, at + part.Length))];
        return random.Next(bytes.Length == 0 ? 1 : 12) switch
        {
            0 => [.. bytes.AsSpan(0, at), .. Noise(random), .. bytes.AsSpan(at)],
            1 => bytes[..end],
            2 => [.. bytes.AsSpan(0, at), .. bytes.AsSpan(end)],
            3 => [.. bytes.AsSpan(0, end), .. bytes.AsSpan(at)],
            4 => [.. bytes.AsSpan(0, end), .. other.AsSpan(random.Next(other.Length))],
            5 => With(Noise(random)),
            6 or 7 => With(random.Pick<byte[]>(Extremes)),
            8 => With([(byte)(bytes[at] + random.Pick(-1, 1))]),
            _ => With([(byte)(bytes[at] ^ 1 << random.Next(8))]),
        };
    }

    private static byte[] Noise(Random random)
    {
        byte[] noise = new byte[random.Next(1, random.Pick(3, 9, 9, 300))];
        random.NextBytes(noise);
        return noise;
    }
}
