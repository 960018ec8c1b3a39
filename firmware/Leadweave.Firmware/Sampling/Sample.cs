using Leadweave.Protocol;

namespace Leadweave.Firmware.Sampling
{
    /// <summary>One reading of every channel. A single instance is reused.</summary>
    internal sealed class Sample
    {
        public readonly int[] Counts = new int[LeadTable.MaxChannels];

        /// <summary>When it was taken.</summary>
        public long ClockUs;

        /// <summary>How long after its due time it was taken, in sixteenths of a period: 0 to 15.</summary>
        public int DelaySteps;

        /// <summary>Whole periods just before it in which no sample was taken.</summary>
        public int MissedBefore;

        /// <summary>
        /// At most how old it is, where samples wait in a queue. A switch shows that much later in them.
        /// </summary>
        public int AgeMs;

        /// <summary>When no sample was due: how long other work may take without delaying one.</summary>
        public int SlackUs;
    }
}
