using Leadweave.Core.Recordings;
using Leadweave.Formats.Samples;

namespace Leadweave.Formats.Channels;

/// <summary>
/// All segments of one lead on one grid of samples, as the formats with a channel per lead want them.
/// </summary>
/// <param name="samplesPerFrame">This lead's samples in each frame of its <see cref="Timeline"/>.</param>
internal sealed class Track(IReadOnlyList<(long Start, Segment Segment)> pieces, int samplesPerFrame)
{
    private (double Lowest, double Highest)? extremes;

    /// <summary>In order, each with the index of its first sample on the grid.</summary>
    public IReadOnlyList<(long Start, Segment Segment)> Pieces => pieces;

    public int SamplesPerFrame => samplesPerFrame;

    /// <summary>The first segment, which gives the lead its name, kind and unit.</summary>
    public Segment First => pieces[0].Segment;

    public long End => pieces[^1].Start + pieces[^1].Segment.Length;

    /// <summary>The lowest and highest physical value.</summary>
    public (double Lowest, double Highest) Extremes => extremes ??= FindExtremes();

    /// <summary>Physical values from grid sample <paramref name="start"/> on, with NaN where there is none.</summary>
    public void Read(long start, Span<double> destination)
    {
        destination.Fill(double.NaN);
        long end = start + destination.Length;
        for (int i = LastStartingBy(start); i < pieces.Count && pieces[i].Start < end; i++)
        {
            var (pieceStart, segment) = pieces[i];
            (long from, long to) = (Math.Max(start, pieceStart), Math.Min(end, pieceStart + segment.Length));
            if (from < to)
            {
                segment.Read(from - pieceStart, destination[(int)(from - start)..(int)(to - start)]);
            }
        }
    }

    /// <summary>The stretches between two grid samples in which this lead has no signal.</summary>
    public IEnumerable<(long Start, long End)> Holes(long start, long end)
    {
        for (int i = LastStartingBy(start); i < pieces.Count && pieces[i].Start < end; i++)
        {
            if (pieces[i].Start > start)
            {
                yield return (start, pieces[i].Start);
            }

            start = Math.Max(start, pieces[i].Start + pieces[i].Segment.Length);
        }

        if (start < end)
        {
            yield return (start, end);
        }
    }

    private int LastStartingBy(long sample)
    {
        (int low, int high) = (0, pieces.Count - 1);
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = pieces[middle].Start <= sample ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    private (double, double) FindExtremes()
    {
        double[] values = [.. pieces.SelectMany(piece =>
        {
            var (lowest, highest) = piece.Segment.Counts.Extremes();
            return new[] { lowest, highest }.Select(piece.Segment.Calibration.ToPhysical);
        })];
        return (values.Min(), values.Max());
    }
}
