namespace Leadweave.Firmware.Sampling
{
    /// <summary>A source of evenly spaced samples, paced by polling or by hardware.</summary>
    internal interface ISampler
    {
        /// <summary>When the first sample of the run was due.</summary>
        long StartUs { get; }

        /// <summary>The true rate by the board's clock.</summary>
        int RateMillihertz { get; }

        void Start(int rateHz, int channels);

        /// <summary>Fills <paramref name="sample"/> if one is due, and otherwise only its slack.</summary>
        bool TryTake(Sample sample);

        void Stop();
    }
}
