namespace Leadweave.Core.Vectors;

/// <summary>
/// A measured vector, in the unit that the name of its property gives. Uncalibrated leads give the angles only.
/// </summary>
public sealed record SpatialVector
{
    public Measurement X { get; init; }

    public Measurement Y { get; init; }

    public Measurement Z { get; init; }

    public Measurement Magnitude { get; init; }

    /// <summary>0° left, +90° towards the back, −90° towards the front.</summary>
    public Measurement AzimuthDeg { get; init; }

    /// <summary>0° towards the feet, 90° horizontal, 180° towards the head.</summary>
    public Measurement ElevationDeg { get; init; }

    internal static SpatialVector Absent(string reason)
    {
        var none = Measurement.Absent(reason);
        return new() { X = none, Y = none, Z = none, Magnitude = none, AzimuthDeg = none, ElevationDeg = none };
    }
}
