namespace Leadweave.Core.Vectors;

/// <summary>Where the frontal QRS axis points. It is a range of angles and no diagnosis.</summary>
public enum AxisClass
{
    /// <summary>From −30° to +90°.</summary>
    Normal,

    /// <summary>From −90° to −30°.</summary>
    Left,

    /// <summary>From +90° to 180°.</summary>
    Right,

    /// <summary>From −180° to −90°.</summary>
    Extreme,

    /// <summary>The positive and negative parts of QRS nearly cancel in every limb lead.</summary>
    Indeterminate,
}

/// <summary>The directions of the waves' net areas in the limb leads: 0° left, +90° towards the feet.</summary>
public sealed record FrontalAxes
{
    public Measurement PDeg { get; init; }

    public Measurement QrsDeg { get; init; }

    public Measurement TDeg { get; init; }

    /// <summary>Half the width of the 95 % interval around <see cref="QrsDeg"/>.</summary>
    public Measurement QrsUncertaintyDeg { get; init; }

    public AxisClass? QrsClass { get; init; }

    /// <summary>
    /// The coarse estimate of Estrada-Gutiérrez et al. from the ratio of R to S in lead I, for comparison with their
    /// instrument.
    /// </summary>
    public Measurement RsEstimateDeg { get; init; }

    /// <summary>Their reading of V2: whether its QRS is mainly positive, so that the axis points forwards.</summary>
    public bool? RsEstimatePointsForward { get; init; }

    internal static FrontalAxes Absent(string reason)
    {
        var none = Measurement.Absent(reason);
        return new() { PDeg = none, QrsDeg = none, TDeg = none, QrsUncertaintyDeg = none, RsEstimateDeg = none };
    }
}
