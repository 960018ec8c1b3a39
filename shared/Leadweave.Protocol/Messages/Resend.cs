namespace Leadweave.Protocol.Messages
{
    /// <summary>
    /// Asks for ranges of frames again. It replaces the request before it, so repeats do not pile up.
    /// </summary>
    internal sealed class Resend : IMessage
    {
        public const int MaxRanges = 8;
        public const int MaxFramesPerRange = 0xFFFF;

        public int Run;

        public int RangeCount;

        public readonly int[] FirstSequences = new int[MaxRanges];

        public readonly int[] FrameCounts = new int[MaxRanges];

        public MessageType Type => MessageType.Resend;

        public void AddRange(int firstSequence, int frames)
        {
            FirstSequences[RangeCount] = firstSequence;
            FrameCounts[RangeCount++] = frames;
        }

        public void Write(PayloadWriter writer)
        {
            writer.UInt16(Run);
            writer.Byte(RangeCount);
            for (int i = 0; i < RangeCount; i++)
            {
                writer.Int32(FirstSequences[i]);
                writer.UInt16(FrameCounts[i]);
            }
        }

        public void Read(PayloadReader reader)
        {
            Run = reader.UInt16();
            int ranges = reader.Byte();
            RangeCount = 0;
            while (RangeCount < ranges && reader.Require(ranges <= MaxRanges))
            {
                int first = reader.Int32();
                reader.Require(first >= 0);
                AddRange(first, reader.UInt16());
            }
        }
    }
}
