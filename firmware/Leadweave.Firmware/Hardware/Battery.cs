namespace Leadweave.Firmware.Hardware
{
    internal static class Battery
    {
        // 300 kΩ over 100 kΩ.
        private const int Divider = 4;

        // The internal converter's nominal line.
        private const int CountZeroMicrovolts = 142000;
        private const int NanovoltsPerCount = 805600;

        // Under 1 V. The battery is switched off and the board runs from its USB port.
        private const int SwitchedOffCount = 130;

        /// <summary>
        /// From a count of the internal converter, so within the ±10 % of its reference. 0 when switched off.
        /// </summary>
        public static int Millivolts(int count) =>
            count < SwitchedOffCount
                ? 0
                : Divider * (CountZeroMicrovolts + (count * (NanovoltsPerCount / 100) / 10)) / 1000;
    }
}
