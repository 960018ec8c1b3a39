using Leadweave.Protocol.Messages;

namespace Leadweave.Protocol.Framing
{
    /// <summary>Builds one frame at a time in a buffer of its own. The CRC can be computed in slices.</summary>
    internal sealed class FrameEncoder
    {
        private readonly PayloadWriter writer = new();
        private int crcAt;
        private int checkedBytes;
        private int crc;

        public byte[] Bytes { get; } = new byte[Frame.MaxBytes];

        public int Length => crcAt + Frame.CrcBytes;

        /// <summary>Lays out the frame; <see cref="TrySeal"/> completes it.</summary>
        public void Begin(IPayload message, int version = Frame.Version)
        {
            writer.Begin(Bytes, Frame.HeaderBytes);
            message.Write(writer);
            crcAt = writer.Position;
            checkedBytes = 0;
            crc = Crc32.Initial;

            int payloadBytes = crcAt - Frame.HeaderBytes;
            int type = (int)message.Type;
            byte[] bytes = Bytes;
            bytes[0] = Frame.FirstSync;
            bytes[1] = Frame.SecondSync;
            bytes[Frame.VersionAt] = (byte)version;
            bytes[Frame.TypeAt] = (byte)type;
            bytes[Frame.LengthAt] = (byte)payloadBytes;
            bytes[Frame.HeaderCheckAt] = (byte)Frame.HeaderCheck(version, type, payloadBytes);
        }

        /// <summary>
        /// Takes at most <paramref name="maxBytes"/> more into the CRC. True once the frame is complete.
        /// </summary>
        public bool TrySeal(int maxBytes)
        {
            int count = crcAt - checkedBytes < maxBytes ? crcAt - checkedBytes : maxBytes;
            crc = Crc32.Update(crc, Bytes, checkedBytes, count);
            checkedBytes += count;
            if (checkedBytes < crcAt)
            {
                return false;
            }

            writer.Int32(Crc32.Finish(crc));
            return true;
        }

        /// <summary>A whole frame in a new array, for a caller that may allocate.</summary>
        public byte[] Encode(IPayload message, int version = Frame.Version)
        {
            Begin(message, version);
            TrySeal(Frame.MaxBytes);
            byte[] frame = new byte[Length];
            System.Array.Copy(Bytes, frame, frame.Length);
            return frame;
        }
    }
}
