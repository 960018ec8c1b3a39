namespace System.Device.Gpio
{
    public enum PinMode
    {
        InputPullUp,
        Output,
    }

    public readonly struct PinValue
    {
        public static extern PinValue Low { get; }

        public static extern explicit operator bool(PinValue value);
    }

    public sealed class GpioController
    {
        public extern GpioController();

        public extern GpioPin OpenPin(int pinNumber, PinMode mode);
    }

    public sealed class GpioPin
    {
        public extern PinValue Read();

        public extern void Write(PinValue value);

        public extern void Toggle();
    }
}
