namespace Leadweave.Core.Vectors;

/// <summary>The part of a vectorcardiogram that belongs to one wave.</summary>
public sealed record VectorLoop
{
    /// <summary>The index of the loop's first sample in the vectorcardiogram.</summary>
    public required int FirstIndex { get; init; }

    /// <summary>The index of its last sample.</summary>
    public required int LastIndex { get; init; }

    /// <summary>The index of its largest vector.</summary>
    public required int LargestIndex { get; init; }

    public required SpatialVector LargestMv { get; init; }

    /// <summary>The integral of the heart vector over the wave.</summary>
    public required SpatialVector AreaVectorMvMs { get; init; }

    /// <summary>The share of the loop's variance that lies in its best plane: 1 for a flat loop.</summary>
    public Measurement Planarity { get; init; }

    /// <summary>The ratio of the loop's width to its length: 1 for a circle, 0 for a line.</summary>
    public Measurement Roundness { get; init; }

    /// <summary>The area that the loop encloses in its best plane.</summary>
    public Measurement EnclosedAreaMv2 { get; init; }

    /// <summary>Seen from the front: X to the right of the page, Y down.</summary>
    public required PlanarLoop Frontal { get; init; }

    /// <summary>Seen from above: X to the right of the page, Z up.</summary>
    public required PlanarLoop Horizontal { get; init; }

    /// <summary>Seen from the subject's left: Z to the right of the page, Y down.</summary>
    public required PlanarLoop Sagittal { get; init; }
}

public enum LoopRotation
{
    /// <summary>The projection is too narrow to turn either way.</summary>
    Linear,
    Clockwise,
    Counterclockwise,

    /// <summary>Lobes of comparable size turn in opposite senses.</summary>
    FigureOfEight,
}

/// <summary>A loop projected on one plane of the body.</summary>
public sealed record PlanarLoop
{
    public Measurement EnclosedAreaMv2 { get; init; }

    public LoopRotation Rotation { get; init; }
}
