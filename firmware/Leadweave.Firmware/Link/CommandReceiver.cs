using Leadweave.Firmware.Hardware;
using Leadweave.Firmware.Sampling;
using Leadweave.Firmware.Scanning;
using Leadweave.Firmware.Settings;
using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Link
{
    /// <summary>Reads commands in slices and carries them out. Every command can be repeated without harm.</summary>
    internal sealed class CommandReceiver
    {
        private const int ReadBytes = 64;

        private readonly IBoardLink link;
        private readonly Identity identity;
        private readonly Scan scan;
        private readonly Outbox outbox;
        private readonly ISampler sampler;
        private readonly IClock clock;
        private readonly FrameDecoder decoder = new();
        private readonly byte[] incoming = new byte[ReadBytes];
        private readonly RunCommand named = new();
        private readonly Configure configure = new();
        private readonly Restart restart = new();
        private Start sparePlan = new();
        private DecodeResult decoded;

        public CommandReceiver(
            IBoardLink link, Identity identity, Scan scan, Outbox outbox, ISampler sampler, IClock clock)
        {
            this.link = link;
            this.identity = identity;
            this.scan = scan;
            this.outbox = outbox;
            this.sampler = sampler;
            this.clock = clock;
        }

        /// <summary>When a host of this protocol version was last heard.</summary>
        public long LastHeardUs { get; private set; }

        /// <summary>Whether a Restart has been accepted. No command is carried out after it.</summary>
        public bool IsRestarting { get; private set; }

        /// <summary>Does one slice: read, decode a few bytes, or carry out a command. False where there was nothing to do.</summary>
        public bool TryWork()
        {
            if (decoded == DecodeResult.NeedsTime)
            {
                decoded = decoder.Next(Board.SliceBytes);
                return true;
            }

            if (decoded == DecodeResult.Frame)
            {
                if (outbox.IsAckDue || IsRestarting)
                {
                    return false;
                }

                CarryOut(decoder.Type);
            }
            else
            {
                int count = link.Read(incoming, 0, incoming.Length);
                if (count == 0)
                {
                    return false;
                }

                decoder.Append(incoming, 0, count);
            }

            decoded = DecodeResult.NeedsTime;
            return true;
        }

        private void CarryOut(MessageType command)
        {
            if (command >= MessageType.Ack)
            {
                // An echo of the board's own frames. Answering it would never end.
                return;
            }

            if (decoder.Version != Frame.Version)
            {
                outbox.QueueAck(command, 0, AckResult.OtherVersion);
                return;
            }

            LastHeardUs = clock.NowUs;
            switch (command)
            {
                case MessageType.GetHello:
                    outbox.QueueHello();
                    break;
                case MessageType.GetStatus:
                    outbox.QueueStatus();
                    break;
                case MessageType.Start:
                case MessageType.Stop:
                case MessageType.Resend:
                    AckResult result = decoder.TryRead(named) ? CarryOutOnRun(command) : AckResult.Malformed;
                    outbox.QueueAck(command, named.Run, result);
                    break;
                case MessageType.Configure:
                    AckResult stored = decoder.TryRead(named) ? StoreSettings() : AckResult.Malformed;
                    outbox.QueueAck(command, named.Run, stored);
                    break;
                case MessageType.Restart:
                    outbox.QueueAck(command, 0, AcceptRestart());
                    break;
                default:
                    outbox.QueueAck(command, 0, AckResult.UnknownCommand);
                    break;
            }
        }

        private AckResult StoreSettings()
        {
            AckResult result = scan.IsRecording ? AckResult.Busy
                : decoder.TryRead(configure) ? identity.Configure(configure)
                : AckResult.Malformed;
            if (result == AckResult.Accepted)
            {
                outbox.QueueHello();
            }

            return result;
        }

        private AckResult AcceptRestart()
        {
            AckResult result = !decoder.TryRead(restart) ? AckResult.Malformed
                : restart.BootId != identity.Hello.BootId ? AckResult.OtherBoot
                : scan.IsRecording ? AckResult.Busy
                : AckResult.Accepted;
            if (result == AckResult.Accepted)
            {
                identity.NoteRestart(ResetCause.Requested, new byte[0]);
                IsRestarting = true;
            }

            return result;
        }

        private AckResult CarryOutOnRun(MessageType command)
        {
            if (named.Run == 0 || named.Run != scan.Plan.Run)
            {
                return command == MessageType.Start ? StartRun() : AckResult.OtherRun;
            }

            if (command == MessageType.Resend)
            {
                bool isValid = decoder.TryRead(outbox.Wanted);
                outbox.Wanted.RangeCount = isValid ? outbox.Wanted.RangeCount : 0;
                outbox.RestartResend();
                return isValid ? AckResult.Accepted : AckResult.Malformed;
            }

            if (command == MessageType.Stop)
            {
                scan.Finish(RunEnd.Stopped);
            }

            outbox.QueueStatus();
            return AckResult.Accepted;
        }

        private AckResult StartRun()
        {
            if (scan.IsRecording)
            {
                return AckResult.Busy;
            }

            AckResult result = !decoder.TryRead(sparePlan) ? AckResult.Malformed
                : sparePlan.BootId != identity.Hello.BootId ? AckResult.OtherBoot
                : PlanRules.Check(sparePlan, sampler);
            if (result == AckResult.Accepted)
            {
                // Two plans take turns, so that a refused one never overwrites the last run's.
                Start accepted = sparePlan;
                sparePlan = scan.Plan;
                scan.Begin(accepted);
                outbox.BeginRun();
                outbox.QueueStatus();
            }

            return result;
        }
    }
}
