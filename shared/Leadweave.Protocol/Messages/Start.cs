namespace Leadweave.Protocol.Messages
{
    /// <summary>One lead of a scan plan.</summary>
    internal sealed class ScanStep
    {
        /// <summary>A code of the <see cref="LeadTable"/>.</summary>
        public int Lead { get; set; }

        /// <summary>How many sample periods to take after settling, or 0 for no end.</summary>
        public int Samples { get; set; }

        /// <summary>
        /// Switches without fast restore, so that the AC-coupled amplifier shows the step between two levels.
        /// </summary>
        public bool SkipsRestore { get; set; }
    }

    /// <summary>Starts a run of a scan plan. Repeating it with the same run number changes nothing.</summary>
    internal sealed class Start : IMessage
    {
        public const int MaxSteps = 32;
        public const int MaxStepSamples = 2000000000;
        public const int MinRateHz = 50;
        public const int MaxRateHz = 2000;

        private const int SkipsRestoreBit = 1;

        public Start()
        {
            for (int i = 0; i < Steps.Length; i++)
            {
                Steps[i] = new ScanStep();
            }
        }

        public MessageType Type => MessageType.Start;

        /// <summary>1 to 65535, chosen by the host, and different from the board's last run.</summary>
        public int Run { get; set; }

        /// <summary>From the hello. A repeat that reaches a restarted board must not begin the same run anew.</summary>
        public int BootId { get; set; }

        public int RateHz { get; set; } = 500;

        /// <summary>Ten time constants of the fast restore, which bring a 300 mV step down to 14 µV.</summary>
        public int MinSettleMs { get; set; } = 200;

        public int MaxSettleMs { get; set; } = 2000;

        /// <summary>The run ends when no command has come for this long.</summary>
        public int HostTimeoutS { get; set; } = 30;

        public int StepCount { get; set; }

        /// <summary>Room for <see cref="MaxSteps"/>, of which the first <see cref="StepCount"/> are the plan.</summary>
        public ScanStep[] Steps { get; } = new ScanStep[MaxSteps];

        public void AddStep(int lead, int samples, bool skipsRestore = false)
        {
            ScanStep step = Steps[StepCount++];
            step.Lead = lead;
            step.Samples = samples;
            step.SkipsRestore = skipsRestore;
        }

        public void Write(PayloadWriter writer)
        {
            writer.UInt16(Run);
            writer.Int32(BootId);
            writer.UInt16(RateHz);
            writer.UInt16(MinSettleMs);
            writer.UInt16(MaxSettleMs);
            writer.UInt16(HostTimeoutS);
            writer.Byte(StepCount);
            for (int i = 0; i < StepCount; i++)
            {
                writer.Byte(Steps[i].Lead);
                writer.Byte(Steps[i].SkipsRestore ? SkipsRestoreBit : 0);
                writer.Int32(Steps[i].Samples);
            }
        }

        public void Read(PayloadReader reader)
        {
            Run = reader.UInt16();
            BootId = reader.Int32();
            RateHz = reader.UInt16();
            MinSettleMs = reader.UInt16();
            MaxSettleMs = reader.UInt16();
            HostTimeoutS = reader.UInt16();
            int steps = reader.Byte();
            StepCount = 0;
            while (StepCount < steps && reader.Require(steps <= MaxSteps))
            {
                int lead = reader.Byte();
                int flags = reader.Byte();

                // A later host that asks for another kind of step must not get an ordinary take in its place.
                reader.Require((flags & ~SkipsRestoreBit) == 0);
                AddStep(lead, reader.Int32(), flags == SkipsRestoreBit);
            }
        }
    }
}
