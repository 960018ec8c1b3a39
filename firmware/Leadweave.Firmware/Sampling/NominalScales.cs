using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Sampling
{
    /// <summary>
    /// What counts mean on a board as designed, with a gain of 195.62 and a resting output of 1300 mV.
    /// </summary>
    internal static class NominalScales
    {
        /// <summary>
        /// The ESP32's converter gives count 0 at about 142 mV and one more every 0.8056 mV, and is usable from 150 to
        /// 2450 mV. The clip limits lie four times its noise inside that, so that noise cannot hide a clipped sample.
        /// </summary>
        public static CountScale Internal { get; } = new(4118, 1437, 38, 2837);

        /// <summary>With its 2.500 V reference a count is 0.6104 mV. The limits are the same 150 and 2450 mV.</summary>
        public static CountScale Mcp3208 { get; } = new(3120, 2130, 246, 4014);

        public static CountScale Of(SamplerKind sampler) => sampler == SamplerKind.Mcp3208 ? Mcp3208 : Internal;
    }
}
