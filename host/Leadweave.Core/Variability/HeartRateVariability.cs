namespace Leadweave.Core.Variability;

/// <summary>
/// The variability of the beat-to-beat intervals. Every measure but <see cref="Uncorrected"/> uses normal-to-normal
/// (NN) intervals only. docs/variability.md gives the definitions and the length that each measure needs.
/// </summary>
public sealed record HeartRateVariability
{
    /// <summary>All intervals between two beats that follow each other without a gap or a change of lead.</summary>
    public required int IntervalCount { get; init; }

    public required int NormalIntervalCount { get; init; }

    /// <summary>Ectopic, noisy, missed or extra beats. The intervals that touch them are left out.</summary>
    public required int CorrectedBeats { get; init; }

    public required IntervalStatistics Statistics { get; init; }

    /// <summary>The same statistics of all intervals, before any correction.</summary>
    public required IntervalStatistics Uncorrected { get; init; }

    /// <summary>The spread of the Poincaré plot across its line of identity.</summary>
    public Measurement Sd1Ms { get; init; }

    /// <summary>The spread of the Poincaré plot along its line of identity.</summary>
    public Measurement Sd2Ms { get; init; }

    public required BandPowers Welch { get; init; }

    public required BandPowers Autoregressive { get; init; }

    /// <summary>The slope of detrended fluctuation analysis over 4 to 16 beats.</summary>
    public Measurement DfaAlpha1 { get; init; }

    /// <summary>The slope of detrended fluctuation analysis over 16 to 64 beats.</summary>
    public Measurement DfaAlpha2 { get; init; }

    public required VariabilityPlots Plots { get; init; }
}

/// <summary>
/// Time-domain measures. A successive difference is taken only between two intervals that share a beat.
/// </summary>
public sealed record IntervalStatistics
{
    public Measurement MeanMs { get; init; }

    public Measurement SdnnMs { get; init; }

    /// <summary>The standard error of the mean: SDNN / √n.</summary>
    public Measurement SennMs { get; init; }

    public Measurement SdsdMs { get; init; }

    public Measurement RmssdMs { get; init; }

    /// <summary>The number of successive differences larger than 50 ms.</summary>
    public Measurement Nn50 { get; init; }

    public Measurement Pnn50Percent { get; init; }
}

/// <summary>The power of the intervals in the three usual bands.</summary>
public sealed record BandPowers
{
    internal const double VlfFromHz = 0.0033;
    internal const double LfFromHz = 0.04;
    internal const double HfFromHz = 0.15;
    internal const double HfToHz = 0.4;

    public Measurement VlfMs2 { get; init; }

    public Measurement LfMs2 { get; init; }

    public Measurement HfMs2 { get; init; }

    public Measurement LfToHf => HfMs2.Value is { } hf ? LfMs2.Select(lf => lf / hf) : HfMs2;
}
