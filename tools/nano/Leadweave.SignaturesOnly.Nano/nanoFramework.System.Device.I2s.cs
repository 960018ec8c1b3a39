namespace System.Device.I2s
{
    public enum I2sMode
    {
        Master,
        Rx,
        AdcBuiltIn,
    }

    public enum I2sBitsPerSample
    {
        Bit16,
    }

    public enum I2sChannelFormat
    {
        OnlyLeft,
    }

    public enum I2sCommunicationFormat
    {
        I2S,
    }

    public sealed class I2sConnectionSettings
    {
        public extern I2sConnectionSettings(int busId);

        public extern I2sMode Mode { set; }

        public extern int SampleRate { set; }

        public extern I2sBitsPerSample BitsPerSample { set; }

        public extern I2sChannelFormat ChannelFormat { set; }

        public extern I2sCommunicationFormat CommunicationFormat { set; }

        public extern int BufferSize { set; }
    }

    public class I2sDevice
    {
        public extern I2sDevice(I2sConnectionSettings settings);

        public extern void Read(SpanByte buffer);

        public extern void Dispose();
    }
}
