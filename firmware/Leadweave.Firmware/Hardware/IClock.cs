namespace Leadweave.Firmware.Hardware
{
    internal interface IClock
    {
        /// <summary>Microseconds since boot.</summary>
        long NowUs { get; }
    }
}
