using System.Device.Adc;
using Leadweave.Firmware.Hardware;

namespace Leadweave.Firmware.Esp32.Converters
{
    internal sealed class InternalConverter : IConverter
    {
        private readonly AdcChannel[] inputs;

        public InternalConverter(AdcController adc) =>
            inputs = new[]
            {
                OpenChannel(adc, PinMap.SignalX), OpenChannel(adc, PinMap.SignalY), OpenChannel(adc, PinMap.SignalZ),
            };

        /// <summary>Channels 0 to 3 of the first converter are GPIO 36 to 39, and 4 to 7 are GPIO 32 to 35.</summary>
        public static AdcChannel OpenChannel(AdcController adc, int gpio) =>
            adc.OpenChannel(gpio >= 36 ? gpio - 36 : gpio - 28);

        public void Open(int channels) => Heap.Collect();

        public int Read(int channel) => inputs[channel].ReadValue();
    }
}
