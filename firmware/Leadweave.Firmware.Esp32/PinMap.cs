namespace Leadweave.Firmware.Esp32
{
    /// <summary>
    /// Every GPIO that the board uses. It avoids the boot pins (0, 2, 5, 12, 15), flash (6 to 11), PSRAM (16, 17) and
    /// the debugger's UART (1, 3). Analog inputs are all on the first converter, because the radio takes the second.
    /// </summary>
    internal static class PinMap
    {
        public const int AddressA = 25;
        public const int AddressB = 26;
        public const int AddressC = 27;
        public const int AddressD = 14;

        /// <summary>High closes the switch.</summary>
        public const int FastRestore = 13;

        /// <summary>High lights it.</summary>
        public const int RecordingLed = 4;

        /// <summary>Low while pressed.</summary>
        public const int PairingButton = 33;

        /// <summary>The one amplifier of the twelve-lead front end, or X of the Frank front end.</summary>
        public const int SignalX = 34;
        public const int SignalY = 35;
        public const int SignalZ = 36;
        public const int BatterySense = 39;

        public const int UartTransmit = 22;
        public const int UartReceive = 21;

        public const int SpiClock = 18;
        public const int SpiDataIn = 19;
        public const int SpiDataOut = 23;
        public const int SpiChipSelect = 32;
    }
}
