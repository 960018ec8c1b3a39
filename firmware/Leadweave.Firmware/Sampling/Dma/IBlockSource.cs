namespace Leadweave.Firmware.Sampling.Dma
{
    /// <summary>
    /// One channel, converted at a steady but inexact rate into a queue of <see cref="BlockStream.QueuedBlocks"/>
    /// blocks. When the queue is full, blocks are dropped without a sign.
    /// </summary>
    internal interface IBlockSource
    {
        /// <summary>
        /// The block last read: <see cref="BlockStream.BlockWords"/> little-endian words, with counts in the low 12
        /// bits.
        /// </summary>
        byte[] Block { get; }

        void Open();

        /// <summary>Waits for the next block, with no time limit.</summary>
        void Read();

        void Close();
    }
}
