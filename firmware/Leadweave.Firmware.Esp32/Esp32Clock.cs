using Leadweave.Firmware.Hardware;
using nanoFramework.Hardware.Esp32;

namespace Leadweave.Firmware.Esp32
{
    internal sealed class Esp32Clock : IClock
    {
        // A cast alone leaves the timer's value unsigned in the interpreter. A sum has the type of its left side, and
        // the compiler would drop a constant zero.
        private readonly long signedZero = long.Parse("0");

        public long NowUs => signedZero + (long)HighResTimer.GetCurrent();
    }
}
