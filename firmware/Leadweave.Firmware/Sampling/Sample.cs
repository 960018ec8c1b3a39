using Leadweave.Protocol;

namespace Leadweave.Firmware.Sampling
{
    /// <summary>
    /// One reading of every channel. A single instance is reused, and it has fields because the interpreter makes a
    /// call of every property.
    /// </summary>
    internal sealed class Sample
    {
        public readonly int[] Counts = new int[LeadTable.MaxChannels];

        /// <summary>When it was taken.</summary>
        public long ClockUs;

        /// <summary>How long after its due time it was taken, in sixteenths of a period: 0 to 15.</summary>
        public int DelaySteps;

        /// <summary>Whole periods just before it in which no sample was taken.</summary>
        public int MissedBefore;
    }
}
