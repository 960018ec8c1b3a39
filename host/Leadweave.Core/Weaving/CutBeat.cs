using Leadweave.Core.Beats;

namespace Leadweave.Core.Weaving;

/// <summary>One beat within a cleaned excerpt of its leads.</summary>
/// <param name="Excerpt">One array for each lead, at the rate of the beat grid; neighbouring beats share it.</param>
/// <param name="Position">The centre of QRS, in samples of the excerpt.</param>
internal sealed record CutBeat(Beat Beat, double[][] Excerpt, double Position)
{
    /// <summary>Where the detector put the beat, before any alignment.</summary>
    public double DetectedPosition { get; } = Position;

    public double? RrBeforeS { get; init; }

    public double? RrAfterS { get; init; }

    /// <summary>A lead that many samples from the centre; NaN where it was not recorded.</summary>
    public double At(int lead, double offset) => CubicSpline.At(Excerpt[lead], Position + offset);

    /// <summary>Every lead within <paramref name="reach"/> samples of the centre, less its mean.</summary>
    public double[][] Around(int reach) => Array.ConvertAll(Excerpt, lead =>
    {
        double[] values = new double[2 * reach + 1];
        CubicSpline.Fill(lead, Position - reach, values);
        Series.Centre(values);
        return values;
    });
}
