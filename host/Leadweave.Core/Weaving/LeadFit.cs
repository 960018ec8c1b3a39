namespace Leadweave.Core.Weaving;

/// <summary>How well a woven lead agrees with what the other leads predict for it over QRS.</summary>
public sealed record LeadFit
{
    /// <summary>The correlation between the lead and the prediction; 1 is perfect.</summary>
    public Measurement Correlation { get; init; }

    /// <summary>The RMS difference from the prediction, as a share of the RMS of all leads.</summary>
    public Measurement ResidualPercent { get; init; }

    /// <summary>How far the weave moved the lead from the centre of its QRS energy.</summary>
    public double ShiftMs { get; init; }
}
