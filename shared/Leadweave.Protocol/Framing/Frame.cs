namespace Leadweave.Protocol.Framing
{
    /// <summary>
    /// The envelope: two sync bytes, version, type, payload length, header check, payload, CRC-32 of all before it.
    /// It is the same in every version, so that each side can name a peer that speaks another.
    /// </summary>
    internal static class Frame
    {
        public const int Version = 1;

        // Neither is ASCII, and the pair is not valid UTF-8, so boot text never starts a frame.
        public const byte FirstSync = 0xF5;
        public const byte SecondSync = 0xEC;

        public const int VersionAt = 2;
        public const int TypeAt = 3;
        public const int LengthAt = 4;
        public const int HeaderCheckAt = 5;
        public const int HeaderBytes = 6;
        public const int CrcBytes = 4;
        public const int MaxPayloadBytes = 255;
        public const int MaxBytes = HeaderBytes + MaxPayloadBytes + CrcBytes;

        /// <summary>
        /// Lets a decoder reject a damaged length at once, rather than wait for bytes that never come.
        /// </summary>
        public static int HeaderCheck(int version, int type, int payloadBytes) =>
            ~(version + type + payloadBytes) & 0xFF;
    }
}
