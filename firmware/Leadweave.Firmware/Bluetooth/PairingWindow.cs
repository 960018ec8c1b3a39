using Leadweave.Firmware.Hardware;
using Leadweave.Protocol;

namespace Leadweave.Firmware.Bluetooth
{
    /// <summary>
    /// The time after a press of the button in which a new host may pair. The light blinks meanwhile.
    /// </summary>
    internal sealed class PairingWindow
    {
        private const long WindowUs = GattService.PairingWindowS * 1000000L;
        private const int BlinkUs = 250000;

        private readonly IRadio radio;
        private readonly IBoardPins pins;
        private readonly IClock clock;
        private long openedUs;

        // It takes a release first, so that a stuck button opens nothing.
        private bool wasPressed = true;

        public PairingWindow(IRadio radio, IBoardPins pins, IClock clock)
        {
            this.radio = radio;
            this.pins = pins;
            this.clock = clock;
        }

        public bool IsOpen { get; private set; }

        /// <summary>Called often while the board is not recording.</summary>
        public void Poll(bool isButtonPressed)
        {
            if (isButtonPressed && !wasPressed)
            {
                openedUs = clock.NowUs;
                Set(true);
            }

            wasPressed = isButtonPressed;
            if (IsOpen)
            {
                long elapsedUs = clock.NowUs - openedUs;
                Set(elapsedUs < WindowUs);
                pins.SetRecordingLed(IsOpen && elapsedUs / BlinkUs % 2 == 0);
            }
        }

        /// <summary>Called as a run starts: it has the light now, and leaves no time to watch the window.</summary>
        public void Close() => Set(false);

        private void Set(bool isOpen)
        {
            if (isOpen != IsOpen)
            {
                IsOpen = isOpen;
                radio.AllowPairing(isOpen);
            }
        }
    }
}
