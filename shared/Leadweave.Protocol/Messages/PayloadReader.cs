using System;

namespace Leadweave.Protocol.Messages
{
    /// <summary>
    /// Reads little-endian fields in turn. Reading past the end gives zeros and clears <see cref="IsValid"/>, because
    /// an exception would allocate. Bytes left over are fields of a later release, and are ignored.
    /// </summary>
    internal sealed class PayloadReader
    {
        private byte[] bytes = new byte[0];
        private int at;
        private int end;

        public bool IsValid { get; private set; }

        public int Remaining => end - at;

        public void Begin(byte[] source, int start, int count)
        {
            bytes = source;
            at = start;
            end = start + count;
            IsValid = true;
        }

        /// <summary>
        /// Marks the payload as malformed unless the condition holds, and returns whether it is still valid.
        /// </summary>
        public bool Require(bool condition) => IsValid = IsValid && condition;

        public int Byte() => Require(end - at >= 1) ? bytes[at++] : 0;

        public int UInt16() => Require(end - at >= 2) ? bytes[at++] | (bytes[at++] << 8) : 0;

        public int Int32() =>
            Require(end - at >= 4) ? bytes[at++] | (bytes[at++] << 8) | (bytes[at++] << 16) | (bytes[at++] << 24) : 0;

        public long Int64()
        {
            int low = Int32();
            long high = Int32();

            // Adding a negative low half borrows one from the high half. A mask would need an unsigned conversion.
            return ((low < 0 ? high + 1 : high) << 32) + low;
        }

        public void Bytes(byte[] destination, int count)
        {
            if (Require(end - at >= count && destination.Length >= count))
            {
                Array.Copy(bytes, at, destination, 0, count);
                at += count;
            }
        }

        /// <summary>A length byte, then UTF-8. This allocates.</summary>
        public byte[] Text()
        {
            byte[] utf8 = new byte[Byte()];
            Bytes(utf8, utf8.Length);
            return utf8;
        }
    }
}
