using System;

namespace Leadweave.Protocol.Messages
{
    /// <summary>Writes little-endian fields in turn. It is reused, so that sending allocates nothing.</summary>
    internal sealed class PayloadWriter
    {
        private byte[] bytes = new byte[0];
        private int at;

        public int Position => at;

        public void Begin(byte[] destination, int start)
        {
            bytes = destination;
            at = start;
        }

        public void Byte(int value) => bytes[at++] = (byte)value;

        public void UInt16(int value)
        {
            byte[] to = bytes;
            int i = at;
            to[i] = (byte)value;
            to[i + 1] = (byte)(value >> 8);
            at = i + 2;
        }

        public void Int32(int value)
        {
            // On the board's interpreter, locals take fewer instructions than stepping the field for each byte.
            byte[] to = bytes;
            int i = at;
            to[i] = (byte)value;
            to[i + 1] = (byte)(value >> 8);
            to[i + 2] = (byte)(value >> 16);
            to[i + 3] = (byte)(value >> 24);
            at = i + 4;
        }

        public void Int64(long value)
        {
            Int32((int)value);
            Int32((int)(value >> 32));
        }

        public void Bytes(byte[] source, int start, int count)
        {
            Array.Copy(source, start, bytes, at, count);
            at += count;
        }

        /// <summary>A length byte, then UTF-8, cut at a character where it is longer than the field.</summary>
        public void Text(byte[] utf8, int maxBytes)
        {
            int count = utf8.Length < maxBytes ? utf8.Length : maxBytes;
            while (count > 0 && count < utf8.Length && (utf8[count] & 0xC0) == 0x80)
            {
                count--;
            }

            Byte(count);
            Bytes(utf8, 0, count);
        }
    }
}
