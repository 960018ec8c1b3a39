using Leadweave.Core.Waves;

namespace Leadweave.Core.Analysis;

/// <summary>
/// The time axis that the leads' median beats and the vectorcardiogram share. Times count from its first sample.
/// </summary>
public sealed record MedianBeat
{
    public required double SampleRateHz { get; init; }

    public required int Length { get; init; }

    /// <summary>True where leads that were taken at different times were aligned to make this beat.</summary>
    public bool IsWoven { get; init; }

    /// <summary>Over all leads.</summary>
    public required WaveBoundaries Waves { get; init; }
}
