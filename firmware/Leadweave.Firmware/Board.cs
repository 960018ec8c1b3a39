using Leadweave.Firmware.Hardware;
using Leadweave.Firmware.Link;
using Leadweave.Firmware.Sampling;
using Leadweave.Firmware.Scanning;
using Leadweave.Firmware.Settings;
using Leadweave.Protocol;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware
{
    /// <summary>
    /// The firmware. One thread calls <see cref="Poll"/> for ever; nothing is allocated while it records, because
    /// a garbage collection would stop the sampling.
    /// </summary>
    internal sealed class Board
    {
        /// <summary>The most bytes that one slice of link work takes through the CRC.</summary>
        public const int SliceBytes = 16;

        // A further slice starts only with this much time left before the next sample.
        private const int SliceUs = 600;

        private const long UsPerSecond = 1000000;

        private readonly ISampler sampler;
        private readonly IClock clock;
        private readonly Scan scan;
        private readonly Outbox outbox;
        private readonly Transmitter transmitter;
        private readonly CommandReceiver receiver;
        private bool isReceiversTurn;

        /// <param name="sequenceLimit">Lower than its default only to reach the limit in a test.</param>
        public Board(
            Identity identity,
            ISampler sampler,
            IBoardPins pins,
            IBoardLink link,
            IClock clock,
            int sequenceLimit = int.MaxValue)
        {
            this.sampler = sampler;
            this.clock = clock;
            Hello hello = identity.Hello;
            hello.MaxRateOneChannelHz = sampler.MaxRateHz(1);
            hello.MaxRateThreeChannelsHz = sampler.MaxRateHz(LeadTable.MaxChannels);
            hello.RingBytes = ResendRing.CapacityBytes;

            var ring = new ResendRing(sequenceLimit);
            scan = new Scan(pins, sampler, new SampleFramer(ring), hello);
            outbox = new Outbox(hello, scan, ring, sampler, pins, clock);
            transmitter = new Transmitter(link, outbox);
            receiver = new CommandReceiver(link, identity, scan, outbox, sampler, clock);
        }

        /// <summary>While this is false the caller may sleep between polls.</summary>
        public bool IsRecording => scan.IsRecording;

        /// <summary>True once a Restart has been accepted and the link has taken its acknowledgement.</summary>
        public bool IsRestartDue => receiver.IsRestarting && !outbox.IsAckDue && transmitter.IsIdle;

        /// <summary>Takes a sample if one is due, and does at most one slice of link work. False if it did nothing.</summary>
        public bool Poll()
        {
            // Every sample is followed by a slice, so that the link lives even when there is no slack at all.
            bool tookSample = scan.TrySample();
            if (!tookSample && scan.IsRecording && sampler.SlackUs < SliceUs)
            {
                return false;
            }

            isReceiversTurn = !isReceiversTurn;
            bool worked = isReceiversTurn
                ? Receive() || transmitter.TryWork()
                : transmitter.TryWork() || Receive();
            return tookSample || worked;
        }

        private bool Receive()
        {
            if (scan.IsRecording && clock.NowUs - receiver.LastHeardUs > scan.Plan.HostTimeoutS * UsPerSecond)
            {
                scan.Finish(RunEnd.HostAway);
                return true;
            }

            return receiver.TryWork();
        }
    }
}
