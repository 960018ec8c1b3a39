using Leadweave.Core.Signal;
using Leadweave.Core.Waves;
using Leadweave.Core.Weaving;

namespace Leadweave.Core.Analysis;

/// <summary>Where a lead's median beat comes from.</summary>
public enum LeadOrigin
{
    Measured,

    /// <summary>Not measured, but calculated exactly from other limb leads.</summary>
    Derived,

    /// <summary>Not measured, but predicted from the other leads so that there can be a vectorcardiogram.</summary>
    Estimated,
}

/// <summary>What one lead shows.</summary>
public sealed record LeadAnalysis
{
    public required string Lead { get; init; }

    public LeadOrigin Origin { get; init; }

    /// <summary>
    /// On the time axis of <see cref="EcgAnalysis.MedianBeat"/> with the level before QRS at zero; in mV unless the
    /// recording is uncalibrated. Empty where the lead gave no usable beat.
    /// </summary>
    public IReadOnlyList<double> MedianBeat { get; init; } = [];

    /// <summary>How many beats made the median beat.</summary>
    public int BeatsUsed { get; init; }

    /// <summary>Absent for an estimated lead.</summary>
    public required LeadMeasurements Amplitudes { get; init; }

    /// <summary>Null for a lead that the recording does not hold.</summary>
    public LeadQuality? Quality { get; init; }

    /// <summary>Null unless the lead was woven.</summary>
    public LeadFit? Fit { get; init; }
}
