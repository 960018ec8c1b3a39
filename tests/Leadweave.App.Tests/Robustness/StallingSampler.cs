using Leadweave.Emulator.Instrument;
using Leadweave.Firmware.Sampling;

namespace Leadweave.App.Tests.Robustness;

/// <summary>Lets weeks pass on a board in no time, which brings its 32-bit counters to their wraps.</summary>
internal sealed class StallingSampler(ISampler sampler, SimulatedClock clock) : ISampler
{
    // Longer than an outage: the board must hear its host before the next sample, or it takes the host for gone.
    private const int PauseS = 15;

    private long resumeUs;

    /// <summary>Called when a run is set up and has no sample yet.</summary>
    public Action? Starting { get; set; }

    public long StartUs => sampler.StartUs;

    public int RateMillihertz => sampler.RateMillihertz;

    /// <summary>Takes no sample for this long by the board's clock. For the link, only seconds pass.</summary>
    public void Stall(long us)
    {
        resumeUs = clock.NowUs + PauseS * 1_000_000;
        clock.BootUs -= us - PauseS * 1_000_000;
    }

    public void Start(int rateHz, int channels)
    {
        Starting?.Invoke();
        sampler.Start(rateHz, channels);
    }

    public bool TryTake(Sample sample)
    {
        sample.SlackUs = int.MaxValue;
        return clock.NowUs >= resumeUs && sampler.TryTake(sample);
    }

    public void Stop() => sampler.Stop();
}
