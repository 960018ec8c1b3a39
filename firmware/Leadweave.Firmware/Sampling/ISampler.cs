namespace Leadweave.Firmware.Sampling
{
    /// <summary>A source of evenly spaced samples, paced by polling or by hardware.</summary>
    internal interface ISampler
    {
        /// <summary>When the first sample of the run was due.</summary>
        long StartUs { get; }

        /// <summary>The true rate by the board's clock.</summary>
        int RateMillihertz { get; }

        /// <summary>How long other work may take without delaying a sample.</summary>
        int SlackUs { get; }

        /// <summary>The highest rate that it sustains, or 0 where there are not that many channels.</summary>
        int MaxRateHz(int channels);

        void Start(int rateHz, int channels);

        /// <summary>Fills <paramref name="sample"/> if one is due. It neither waits nor allocates.</summary>
        bool TryTake(Sample sample);

        void Stop();
    }
}
