using Leadweave.Firmware.Hardware;
using Leadweave.Firmware.Sampling;
using Leadweave.Protocol;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Scanning
{
    /// <summary>Runs a scan plan: for each step it switches the lead, lets the baseline settle and takes the samples.</summary>
    internal sealed class Scan
    {
        // Longer than a QRS stays in range on its way through zero, and two cycles of mains hum.
        private const int InRangeMs = 40;

        // The low-pass filter's response to a switch has died away by then.
        private const int GuardMs = 20;

        private readonly IBoardPins pins;
        private readonly ISampler sampler;
        private readonly SampleFramer framer;
        private readonly Hello identity;
        private readonly Sample sample = new();
        private Start plan = new();
        private Phase phase;
        private int step;
        private int channels;
        private int phasePeriods;
        private int phaseLength;
        private int periodsInRange;
        private SampleMarks takeMarks;
        private int samplesTaken;

        public Scan(IBoardPins pins, ISampler sampler, SampleFramer framer, Hello identity)
        {
            this.pins = pins;
            this.sampler = sampler;
            this.framer = framer;
            this.identity = identity;
        }

        private enum Phase
        {
            Idle,
            Restoring,
            Guarding,
            Taking,
        }

        public bool IsRecording => phase != Phase.Idle;

        /// <summary>The plan of the current or last run.</summary>
        public Start Plan => plan;

        public RunEnd End { get; private set; }

        public int SamplesTaken => samplesTaken;

        public int SamplesMissed { get; private set; }

        /// <summary>Starts a run of a valid plan, which the caller must leave alone until the next run starts.</summary>
        public void Begin(Start newPlan)
        {
            plan = newPlan;
            channels = LeadTable.Channels(plan.Steps[0].Lead);
            End = RunEnd.None;
            samplesTaken = SamplesMissed = 0;
            framer.BeginRun(plan.Run, plan.RateHz, channels, identity.Scale);
            pins.SetRecordingLed(true);
            sampler.Start(plan.RateHz, channels);
            BeginStep(0);
        }

        public void Finish(RunEnd end)
        {
            if (phase == Phase.Idle)
            {
                return;
            }

            phase = Phase.Idle;
            End = end;
            framer.Close();
            sampler.Stop();
            pins.SetFastRestore(false);
            pins.SetRecordingLed(false);
        }

        /// <summary>Takes a sample if one is due.</summary>
        public bool TrySample()
        {
            if (phase == Phase.Idle || !sampler.TryTake(sample))
            {
                return false;
            }

            if (sample.MissedBefore > 0)
            {
                SamplesMissed += sample.MissedBefore;
                phasePeriods += sample.MissedBefore;
                framer.Skip(sample.MissedBefore);
            }

            phasePeriods++;
            if (phase == Phase.Taking)
            {
                Take();
            }
            else
            {
                Settle();
            }

            if (framer.IsExhausted)
            {
                Finish(RunEnd.SequenceLimit);
            }

            return true;
        }

        private void BeginStep(int number)
        {
            step = number;
            ScanStep next = plan.Steps[step];
            takeMarks = SampleMarks.None;
            periodsInRange = 0;
            framer.BeginPart(step, next.Lead, SampleMarks.Settling);
            if (next.Lead != LeadTable.Frank)
            {
                pins.SetAddress(next.Lead);
            }

            if (next.SkipsRestore)
            {
                Enter(Phase.Guarding, Periods(GuardMs));
            }
            else
            {
                pins.SetFastRestore(true);
                Enter(Phase.Restoring, Periods(plan.MaxSettleMs));
            }
        }

        private void Settle()
        {
            framer.Add(sample);
            if (phase == Phase.Guarding)
            {
                if (phasePeriods >= phaseLength)
                {
                    framer.BeginPart(step, plan.Steps[step].Lead, takeMarks);
                    Enter(Phase.Taking, plan.Steps[step].Samples);
                }

                return;
            }

            periodsInRange = IsInRange() ? periodsInRange + 1 : 0;
            bool isSettled = periodsInRange >= Periods(InRangeMs) && phasePeriods >= Periods(plan.MinSettleMs);
            if (isSettled || phasePeriods >= phaseLength)
            {
                takeMarks = isSettled ? SampleMarks.None : SampleMarks.Unsettled;
                pins.SetFastRestore(false);
                Enter(Phase.Guarding, Periods(GuardMs));
            }
        }

        private void Take()
        {
            bool hasEnd = phaseLength != 0;
            if (hasEnd && phasePeriods > phaseLength)
            {
                // A stall ran past the end of the step, so this sample belongs to no take.
                framer.Skip(1);
            }
            else
            {
                framer.Add(sample);
                samplesTaken++;
            }

            if (!hasEnd || phasePeriods < phaseLength)
            {
                return;
            }

            if (step + 1 < plan.StepCount)
            {
                BeginStep(step + 1);
            }
            else
            {
                Finish(RunEnd.Completed);
            }
        }

        // Within the middle quarter of the range, which leaves over 4 mV either way for the heartbeat.
        private bool IsInRange()
        {
            CountScale scale = identity.Scale;
            int tolerance = (scale.ClipHighCount - scale.ClipLowCount) / 8;
            for (int channel = 0; channel < channels; channel++)
            {
                int deviation = sample.Counts[channel] - scale.ZeroCount;
                if (deviation > tolerance || deviation < -tolerance)
                {
                    return false;
                }
            }

            return true;
        }

        private void Enter(Phase next, int periods)
        {
            phase = next;
            phasePeriods = 0;
            phaseLength = periods;
        }

        private int Periods(int ms) => ms * plan.RateHz / 1000;
    }
}
