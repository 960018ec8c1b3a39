using Leadweave.Firmware.Hardware;

namespace Leadweave.Firmware.Sampling.Dma
{
    /// <summary>
    /// Gives each block of a source its time. The source tells neither its rate, nor whether a block is ready, nor that
    /// it dropped some, so all three come from the clock: a read that had to wait returns just as its block ends.
    /// </summary>
    internal sealed class BlockStream
    {
        public const int BlockWords = 64;
        public const int QueuedBlocks = 15;

        // 1.6 s, which gives the rate to about 100 ppm.
        private const int MeasuredBlocks = 128;

        // A read can only be late, so the earliest of this many at either end of the measurement is the true one.
        private const int EndBlocks = 8;

        // 20000 to 2500 words a second, around the nominal 5000. Anything else is no working converter.
        private const int MinBlockUs = 3200;
        private const int MaxBlockUs = 25600;

        // A read starts this early, so that it waits and shows when its block ends.
        private const int EarlyUs = 2000;

        // Several times what the measured rate can be off in one block. A read that is later than this was held up.
        private const int DriftUs = 8;

        private readonly IBlockSource source;
        private readonly IClock clock;
        private long measuredUs;

        public BlockStream(IBlockSource source, IClock clock)
        {
            this.source = source;
            this.clock = clock;
        }

        public int BlockUs { get; private set; }

        public long WordRateMillihertz => MeasuredBlocks * BlockWords * 1000000000L / measuredUs;

        /// <summary>When the block last read ended.</summary>
        public long EndUs { get; private set; }

        /// <summary>How long that block had lain in the queue.</summary>
        public int LagUs { get; private set; }

        /// <summary>How many blocks were lost just before it.</summary>
        public int LostBlocks { get; private set; }

        /// <summary>How long until the next block should be read.</summary>
        public int SlackUs => (int)(EndUs + BlockUs - EarlyUs - clock.NowUs);

        /// <summary>Measures the rate of a source that has just been opened. False where it is not plausible.</summary>
        public bool TryMeasure()
        {
            long[] timesUs = new long[MeasuredBlocks + 1];
            long longestUs = 0;
            for (int block = 0; block < timesUs.Length; block++)
            {
                source.Read();
                timesUs[block] = clock.NowUs;
                long tookUs = block == 0 ? 0 : timesUs[block] - timesUs[block - 1];
                longestUs = tookUs > longestUs ? tookUs : longestUs;
            }

            // Each pass moves the ends along a better slope.
            measuredUs = timesUs[MeasuredBlocks] - timesUs[0];
            for (int pass = 0; pass < 4; pass++)
            {
                measuredUs += Earliest(timesUs, timesUs.Length - EndBlocks) - Earliest(timesUs, 0);
            }

            BlockUs = (int)((measuredUs + (MeasuredBlocks / 2)) / MeasuredBlocks);
            return BlockUs >= MinBlockUs && BlockUs <= MaxBlockUs && !MayHaveOverrun(longestUs);
        }

        /// <summary>Empties the queue, up to and including a block that had to be waited for.</summary>
        public void CatchUp()
        {
            // One slow read may only have been interrupted.
            int waits = 0;
            EndUs = clock.NowUs;
            for (int reads = 0; waits < 2 && reads < 4 * QueuedBlocks; reads++)
            {
                source.Read();
                long nowUs = clock.NowUs;
                waits = nowUs - EndUs > BlockUs / 2 && nowUs - EndUs < BlockUs * 5 / 4 ? waits + 1 : 0;
                EndUs = nowUs;
            }

            LagUs = 0;
        }

        /// <summary>Reads the next block or, after an overrun, a fresh one.</summary>
        public void Read()
        {
            long dueUs = EndUs + BlockUs;
            source.Read();
            long nowUs = clock.NowUs;
            if (MayHaveOverrun(nowUs - dueUs))
            {
                // Nothing shows which of the queued blocks follow each other, so none is used.
                CatchUp();
                LostBlocks = (int)((EndUs - dueUs + (BlockUs / 2)) / BlockUs);
                return;
            }

            LostBlocks = 0;
            EndUs = nowUs < dueUs + DriftUs ? nowUs : dueUs + DriftUs;
            LagUs = (int)(nowUs - EndUs);
        }

        private bool MayHaveOverrun(long lagUs) => lagUs >= (QueuedBlocks - 2) * BlockUs;

        // The earliest of a few times, each moved back along the slope to block 0.
        private long Earliest(long[] timesUs, int first)
        {
            long earliestUs = long.MaxValue;
            for (int block = first; block < first + EndBlocks; block++)
            {
                long movedUs = timesUs[block] - (block * measuredUs / MeasuredBlocks);
                earliestUs = movedUs < earliestUs ? movedUs : earliestUs;
            }

            return earliestUs;
        }
    }
}
