using Leadweave.Firmware.Hardware;
using Leadweave.Firmware.Sampling.Dma;

namespace Leadweave.OnBoard
{
    internal delegate int SignalAt(long timeUs);

    /// <summary>A clock that a test moves.</summary>
    internal interface ITestClock : IClock
    {
        void Pass(long us);
    }

    /// <summary>A DMA queue as the ESP32's: a read waits for its block, and a full queue drops the oldest.</summary>
    internal sealed class SimulatedDma : IBlockSource
    {
        // The converter's channel number, which the hardware puts above each count.
        private const int ChannelMark = 0x60;

        private readonly ITestClock clock;
        private readonly long wordNs;
        private readonly SignalAt signal;
        private long openedUs;
        private long nextBlock;

        public SimulatedDma(ITestClock clock, long wordNs, SignalAt signal)
        {
            this.clock = clock;
            this.wordNs = wordNs;
            this.signal = signal;
        }

        public byte[] Block { get; } = new byte[2 * BlockStream.BlockWords];

        public bool IsOpen { get; private set; }

        /// <summary>How long the next read is held up, after its block is there.</summary>
        public long HoldUpUs { get; set; }

        public void Open()
        {
            IsOpen = true;
            openedUs = clock.NowUs;
            nextBlock = 0;
        }

        public void Read()
        {
            long blockNs = wordNs * BlockStream.BlockWords;
            long oldest = ((clock.NowUs - openedUs) * 1000 / blockNs) - BlockStream.QueuedBlocks;
            nextBlock = nextBlock < oldest ? oldest : nextBlock;
            for (int word = 0; word < BlockStream.BlockWords; word++)
            {
                int count = signal(openedUs + (((nextBlock * blockNs) + (word * wordNs) + (wordNs / 2)) / 1000));
                Block[2 * word] = (byte)count;
                Block[(2 * word) + 1] = (byte)((count >> 8) | ChannelMark);
            }

            long waitUs = openedUs + (++nextBlock * blockNs / 1000) - clock.NowUs;
            clock.Pass((waitUs > 0 ? waitUs : 0) + HoldUpUs);
            HoldUpUs = 0;
        }

        public void Close() => IsOpen = false;
    }
}
