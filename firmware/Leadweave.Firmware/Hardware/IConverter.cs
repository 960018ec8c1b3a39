namespace Leadweave.Firmware.Hardware
{
    /// <summary>A 12-bit converter that converts when asked.</summary>
    internal interface IConverter
    {
        /// <summary>Called before each run.</summary>
        void Open(int channels);

        int Read(int channel);
    }
}
