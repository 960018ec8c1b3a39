using System.Device.I2s;
using Leadweave.Firmware.Sampling.Dma;
using nanoFramework.Hardware.Esp32;

namespace Leadweave.Firmware.Esp32.Converters
{
    /// <summary>The internal converter, paced by the I2S unit. The runtime keeps one conversion in four.</summary>
    internal sealed class I2sSource : IBlockSource
    {
        // Rates under about 19.6 kHz fail without a sign.
        private const int ConversionsPerSecond = 20000;

        // The runtime's DMA buffers hold 256 conversions, which become one block. One of them is always being filled.
        private const int DmaBufferBytes = 512;

        private I2sDevice? device;

        public byte[] Block { get; } = new byte[2 * BlockStream.BlockWords];

        public void Open()
        {
            Heap.Collect();
            Configuration.SetPinFunction(PinMap.SignalX, DeviceFunction.I2S1_MDATA_IN);
            device = new I2sDevice(new I2sConnectionSettings(1)
            {
                Mode = I2sMode.Master | I2sMode.Rx | I2sMode.AdcBuiltIn,
                SampleRate = ConversionsPerSecond,
                BitsPerSample = I2sBitsPerSample.Bit16,
                ChannelFormat = I2sChannelFormat.OnlyLeft,
                CommunicationFormat = I2sCommunicationFormat.I2S,
                BufferSize = (BlockStream.QueuedBlocks + 1) * DmaBufferBytes,
            });
        }

        // The SpanByte is allocated, and cannot be kept in a field. The queue outlasts the collections that follow.
        public void Read() => device!.Read(Block);

        public void Close() => device!.Dispose();
    }
}
