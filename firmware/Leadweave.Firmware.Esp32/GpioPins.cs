using System.Device.Adc;
using System.Device.Gpio;
using Leadweave.Firmware.Hardware;

namespace Leadweave.Firmware.Esp32
{
    /// <summary>
    /// Changes a pin with Toggle, which is one native call. Write takes a lock and allocates its PinValue, which is too
    /// slow between two samples.
    /// </summary>
    internal sealed class GpioPins : IBoardPins
    {
        private const int AddressBits = 0b1111;
        private const int FastRestoreBit = 1 << 4;
        private const int LedBit = 1 << 5;

        private readonly GpioPin[] outputs;
        private readonly AdcChannel battery;
        private int levels;

        public GpioPins(GpioController gpio, AdcChannel battery)
        {
            this.battery = battery;
            outputs = new[]
            {
                OpenLow(gpio, PinMap.AddressA),
                OpenLow(gpio, PinMap.AddressB),
                OpenLow(gpio, PinMap.AddressC),
                OpenLow(gpio, PinMap.AddressD),
                OpenLow(gpio, PinMap.FastRestore),
                OpenLow(gpio, PinMap.RecordingLed),
            };
        }

        public int ReadBatteryMillivolts() => Battery.Millivolts(battery.ReadValue());

        public void SetAddress(int address) => Set(AddressBits, address);

        public void SetFastRestore(bool closed) => Set(FastRestoreBit, closed ? FastRestoreBit : 0);

        public void SetRecordingLed(bool lit) => Set(LedBit, lit ? LedBit : 0);

        private static GpioPin OpenLow(GpioController gpio, int number)
        {
            GpioPin pin = gpio.OpenPin(number, PinMode.Output);
            pin.Write(PinValue.Low);
            return pin;
        }

        private void Set(int mask, int wanted)
        {
            int changes = (levels ^ wanted) & mask;
            levels ^= changes;
            for (int output = 0; changes != 0; output++, changes >>= 1)
            {
                if ((changes & 1) != 0)
                {
                    outputs[output].Toggle();
                }
            }
        }
    }
}
