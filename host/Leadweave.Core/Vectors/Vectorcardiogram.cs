namespace Leadweave.Core.Vectors;

/// <summary>Where the three orthogonal leads come from.</summary>
public enum VcgMethod
{
    /// <summary>The Kors regression on I, II and V1 to V6.</summary>
    Kors,

    /// <summary>The inverse Dower matrix on the same eight leads.</summary>
    Dower,

    /// <summary>Frank's X, Y and Z as they were measured.</summary>
    Frank,
}

/// <summary>
/// The path of the heart vector over the median beat: +X left, +Y towards the feet, +Z towards the back.
/// docs/vectors.md defines every measure.
/// </summary>
public sealed record Vectorcardiogram
{
    public required VcgMethod Method { get; init; }

    public required double SampleRateHz { get; init; }

    /// <summary>In mV, or in the source's units where it is uncalibrated; so are Y and Z.</summary>
    public required IReadOnlyList<double> X { get; init; }

    public required IReadOnlyList<double> Y { get; init; }

    public required IReadOnlyList<double> Z { get; init; }

    /// <summary>Leads that were not measured, and entered the transform as estimates from the others.</summary>
    public IReadOnlyList<string> EstimatedLeads { get; init; } = [];

    /// <summary>Null where the wave was not found, as are the other loops.</summary>
    public VectorLoop? P { get; init; }

    public VectorLoop? Qrs { get; init; }

    /// <summary>From the end of QRS to the end of T.</summary>
    public VectorLoop? T { get; init; }

    /// <summary>Between the area vectors of QRS and T.</summary>
    public Measurement QrsTAngleMeanDeg { get; init; }

    /// <summary>Between the largest vectors of QRS and T.</summary>
    public Measurement QrsTAnglePeakDeg { get; init; }

    /// <summary>The sum of the area vectors of QRS and T.</summary>
    public SpatialVector VentricularGradientMvMs { get; init; } = new();

    /// <summary>The sum of the absolute integrals of X, Y and Z from the onset of QRS to the end of T.</summary>
    public Measurement SaiQrstMvMs { get; init; }

    /// <summary>The total cosine from R to T, from −1 to 1.</summary>
    public Measurement Tcrt { get; init; }
}
