using Leadweave.Core.Waves;

namespace Leadweave.Core.Weaving;

/// <summary>
/// Sorts a group's beats by the shape of their QRS, and aligns those of one shape to a fraction of a sample.
/// </summary>
/// <param name="typicalRms">The size of QRS over all leads of the recording.</param>
/// <param name="meanRrS">Over the whole recording, where there is one.</param>
internal sealed class ShapeSorter(BeatGrid grid, double typicalRms, double? meanRrS)
{
    public const double QrsReachS = 0.1;

    /// <summary>The detector's centre can jump from one lobe of a complex to another.</summary>
    private const double LargestLagS = 0.04;

    /// <summary>
    /// Breathing changes a QRS by up to about a quarter of its RMS; another origin changes it by more.
    /// </summary>
    private const double SameShapeShare = 0.35;

    /// <summary>
    /// A lead across the axis is small and changes as much as the others, so it is judged as this large.
    /// </summary>
    private const double LeastSizeShare = 0.6;

    /// <summary>An interval this much below the mean makes a beat early, and this much above it is a pause.</summary>
    private const double IrregularShare = 0.12;

    private const double EarlyBeatVote = 0.25;
    private const int MostShapes = 6;

    private readonly int reach = grid.Samples(QrsReachS), lags = grid.Samples(LargestLagS);

    /// <summary>The shapes, the one most likely to be dominant first.</summary>
    public List<List<CutBeat>> Sort(List<CutBeat> beats)
    {
        double noise = beats[0].Excerpt.Average(lead => Math.Pow(new Trace(lead, grid.RateHz).NoiseRms(), 2));
        List<(List<CutBeat> Beats, double[][] Mean)> shapes = [];
        foreach (var beat in beats.OrderByDescending(Vote))
        {
            int home = shapes.FindIndex(shape => TryJoin(beat, shape.Beats, shape.Mean, noise));
            if (home < 0 && shapes.Count < MostShapes)
            {
                shapes.Add(([beat], beat.Around(reach)));
            }
        }

        return [.. shapes
            .Select(shape => shape.Beats.ConvertAll(beat => Align(beat, shape.Mean)))
            .OrderByDescending(shape => shape.Sum(Vote))];
    }

    /// <summary>
    /// An ectopic beat comes early and is followed by a pause, which tells the two shapes of a bigeminy apart.
    /// </summary>
    private double Vote(CutBeat beat) =>
        beat.Beat.IsPremature
        || (beat.RrBeforeS is { } beforeS
            ? beforeS < (1 - IrregularShare) * meanRrS
            : beat.RrAfterS > (1 + IrregularShare) * meanRrS)
            ? EarlyBeatVote
            : 1;

    private bool TryJoin(CutBeat beat, List<CutBeat> members, double[][] mean, double noiseVariance)
    {
        double[][] own = Align(beat, mean).Around(reach);
        double size = Math.Max(mean.Average(lead => Series.MeanSquare(lead)), Math.Pow(LeastSizeShare * typicalRms, 2));
        double misfit = own.Zip(mean, (a, b) => Series.Misfit(a, b)).Average();

        // Two beats of one shape differ by twice the variance of the noise.
        if (misfit - 2 * noiseVariance > SameShapeShare * SameShapeShare * size)
        {
            return false;
        }

        members.Add(beat);
        for (int lead = 0; lead < mean.Length; lead++)
        {
            for (int i = 0; i < mean[lead].Length; i++)
            {
                mean[lead][i] += (own[lead][i] - mean[lead][i]) / members.Count;
            }
        }

        return true;
    }

    private CutBeat Align(CutBeat beat, double[][] mean)
    {
        double[][] wide = beat.Around(reach + lags);
        double[] match = new double[2 * lags + 1];
        int best = lags;
        for (int lead = 0; lead < mean.Length; lead++)
        {
            Series.AddCorrelation(match, mean[lead], wide[lead]);
        }

        for (int lag = 0; lag < match.Length; lag++)
        {
            best = match[lag] > match[best] ? lag : best;
        }

        double curvature = best == 0 || best == 2 * lags ? 0 : 2 * match[best] - match[best - 1] - match[best + 1];
        double fraction = curvature > 0 ? (match[best + 1] - match[best - 1]) / (2 * curvature) : 0;
        return beat with { Position = beat.Position + best - lags + fraction };
    }
}
