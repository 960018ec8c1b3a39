using System.IO.Ports;
using Leadweave.Firmware.Hardware;
using Leadweave.Firmware.Link;
using nanoFramework.Hardware.Esp32;

namespace Leadweave.Firmware.Esp32.Links
{
    /// <summary>COM2, because the board's own USB port belongs to the debugger.</summary>
    internal sealed class UartLink : IBoardLink
    {
        private const int BaudRate = 460800;

        // Room for the longest Start and its repeat.
        private const int ReceiveBytes = 512;

        private readonly SerialPort port;
        private readonly TransmitFifo fifo;

        public UartLink(IClock clock)
        {
            Configuration.SetPinFunction(PinMap.UartTransmit, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(PinMap.UartReceive, DeviceFunction.COM2_RX);
            port = new SerialPort("COM2", BaudRate) { ReadBufferSize = ReceiveBytes };
            port.Open();

            // Never reached. Otherwise each command raises an event, which allocates and takes time from the sampling.
            port.ReceivedBytesThreshold = 2 * ReceiveBytes;
            fifo = new TransmitFifo(BaudRate, clock);
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            // Read waits for all that it is asked for.
            int waiting = port.BytesToRead;
            return waiting == 0 ? 0 : port.Read(buffer, offset, waiting < count ? waiting : count);
        }

        public int Write(byte[] buffer, int offset, int count)
        {
            count = fifo.Admit(count);
            if (count > 0)
            {
                port.Write(buffer, offset, count);
            }

            return count;
        }
    }
}
