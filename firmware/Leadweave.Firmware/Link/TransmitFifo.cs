using Leadweave.Firmware.Hardware;

namespace Leadweave.Firmware.Link
{
    /// <summary>
    /// Works out from the clock how much room a UART's FIFO has. The runtime does not tell, and a write that does not
    /// fit puts the sampling thread to sleep.
    /// </summary>
    internal sealed class TransmitFifo
    {
        // Of 128. The rest allows for a write reaching the UART later than it was admitted.
        private const int UsableBytes = 112;

        // A start bit, eight data bits and a stop bit, in µs at one bit a second.
        private const int ByteUsAtOneBaud = 10000000;

        private readonly IClock clock;
        private readonly int byteUs;
        private long emptyAtUs;

        public TransmitFifo(int baudRate, IClock clock)
        {
            this.clock = clock;
            byteUs = (ByteUsAtOneBaud + baudRate - 1) / baudRate;
        }

        /// <summary>How many of these bytes fit now. The caller must write that many.</summary>
        public int Admit(int count)
        {
            long nowUs = clock.NowUs;
            emptyAtUs = emptyAtUs < nowUs ? nowUs : emptyAtUs;
            int room = UsableBytes - (((int)(emptyAtUs - nowUs) + byteUs - 1) / byteUs);
            count = count < room ? count : room;
            emptyAtUs += count * byteUs;
            return count;
        }
    }
}
