namespace Leadweave.Firmware.Sampling
{
    /// <summary>
    /// A conversion of the MCP3208 as two 16-bit SPI words, each sent low byte first as the ESP32 does. On the wire: 13
    /// zeros, the start bit, "single-ended", three bits of channel, two clocks to sample, and 12 bits of result.
    /// </summary>
    internal static class Mcp3208Words
    {
        /// <summary>For channels 0 to 3.</summary>
        public const int First = 0x0600;

        public static int Second(int channel) => channel << 6;

        public static int Count(int secondAnswer) => ((secondAnswer & 0x0F) << 8) | (secondAnswer >> 8);
    }
}
