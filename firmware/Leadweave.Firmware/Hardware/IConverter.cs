namespace Leadweave.Firmware.Hardware
{
    /// <summary>A 12-bit converter that converts when asked.</summary>
    internal interface IConverter
    {
        /// <summary>The highest rate that polling sustains, or 0 where there are not that many channels.</summary>
        int MaxRateHz(int channels);

        /// <summary>Called before each run.</summary>
        void Open(int channels);

        int Read(int channel);
    }
}
