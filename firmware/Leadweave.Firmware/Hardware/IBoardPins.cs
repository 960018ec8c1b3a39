namespace Leadweave.Firmware.Hardware
{
    /// <summary>The board's switches, its light and its battery.</summary>
    internal interface IBoardPins
    {
        /// <summary>0 where the board cannot measure it.</summary>
        int ReadBatteryMillivolts();

        /// <summary>Drives the four address lines of the multiplexers, with line A as the lowest bit.</summary>
        void SetAddress(int address);

        void SetFastRestore(bool closed);

        void SetRecordingLed(bool lit);
    }
}
