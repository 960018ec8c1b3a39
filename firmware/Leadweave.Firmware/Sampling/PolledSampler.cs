using Leadweave.Firmware.Hardware;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Sampling
{
    /// <summary>
    /// Paces a converter by the clock. Sample n is due n periods after the start whatever happened to earlier ones, so
    /// delays never add up, and a period that passes without a sample is reported rather than made up.
    /// </summary>
    internal sealed class PolledSampler : ISampler
    {
        private const int UsPerSecond = 1000000;

        private readonly IConverter converter;
        private readonly IClock clock;
        private int rateHz;
        private int channels;
        private int periodUs;
        private long startUs;
        private long index;
        private long dueUs;

        public PolledSampler(IConverter converter, IClock clock)
        {
            this.converter = converter;
            this.clock = clock;
        }

        public long StartUs => startUs;

        /// <summary>When the next sample is due.</summary>
        public long DueUs => dueUs;

        public int RateMillihertz => rateHz * 1000;

        public void Start(int rateHz, int channels)
        {
            this.rateHz = rateHz;
            this.channels = channels;
            converter.Open(channels);
            periodUs = UsPerSecond / rateHz;
            index = 0;
            startUs = dueUs = clock.NowUs + periodUs;
        }

        public bool TryTake(Sample sample)
        {
            long nowUs = clock.NowUs;
            if (nowUs < dueUs)
            {
                sample.SlackUs = (int)(dueUs - nowUs);
                return false;
            }

            for (int channel = 0; channel < channels; channel++)
            {
                sample.Counts[channel] = converter.Read(channel);
            }

            if (clock.NowUs - nowUs > periodUs)
            {
                // The thread was held up meanwhile, so nobody knows when those counts were taken. Take new ones.
                nowUs = clock.NowUs;
                for (int channel = 0; channel < channels; channel++)
                {
                    sample.Counts[channel] = converter.Read(channel);
                }
            }

            sample.ClockUs = nowUs;
            sample.MissedBefore = 0;
            if (nowUs - dueUs >= periodUs)
            {
                long current = (nowUs - startUs) * rateHz / UsPerSecond;
                sample.MissedBefore = (int)(current - index);
                index = current;
                dueUs = DueTimeUs();
            }

            sample.DelaySteps = (int)(nowUs - dueUs) * Samples.DelayStepsPerPeriod / (periodUs + 1);
            index++;
            dueUs = DueTimeUs();
            return true;
        }

        public void Stop()
        {
        }

        // Rounded up, so that at the due time the index worked out from the clock is this one.
        private long DueTimeUs() => startUs + (((index * UsPerSecond) + rateHz - 1) / rateHz);
    }
}
