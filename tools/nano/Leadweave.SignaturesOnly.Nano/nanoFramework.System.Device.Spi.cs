namespace System.Device.Spi
{
    public enum SpiMode
    {
        Mode0,
    }

    public sealed class SpiConnectionSettings
    {
        public extern SpiConnectionSettings(int busId, int chipSelectLine = -1);

        public extern int ClockFrequency { set; }

        public extern SpiMode Mode { set; }
    }

    public class SpiDevice
    {
        public extern SpiDevice(SpiConnectionSettings settings);

        public extern void TransferFullDuplex(ushort[] writeBuffer, ushort[] readBuffer);
    }
}
