using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Leadweave.Core.Beats.Detection;

/// <summary>
/// Finds every peak that could be a beat, in the mean of all envelopes weighted by their local quality.
/// </summary>
internal static class CandidateFinder
{
    /// <summary>No beat is this much smaller than its neighbours and still told from a P wave.</summary>
    private const float LeastShare = 0.1f;

    /// <summary>The weights change slowly, and are renewed only after this many cells, which are one vector.</summary>
    private const int WeightCells = 8;

    /// <summary>The cells to either side of a peak that a wide complex covers.</summary>
    private const int CentreReach = 3;

    /// <summary>Half of an ordinary complex, and the time that the filters cannot see.</summary>
    private const double WholeComplexS = 0.06;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Candidate> Find(LeadView[] leads, DetectionGrid grid)
    {
        float[] envelope = Combine([.. leads.SelectMany(lead => new[] { lead.Slow, lead.Fast })]);
        List<Candidate> candidates = [];
        for (int cell = 0; cell < envelope.Length; cell++)
        {
            float peak = envelope[cell];
            if (peak >= LeastShare && (cell == 0 || envelope[cell - 1] < peak)
                && (cell == envelope.Length - 1 || envelope[cell + 1] <= peak))
            {
                double centre = Math.Min(Centre(envelope, cell), leads[0].Trace.Length - 1);
                var candidate = new Candidate(cell, centre, MathF.Log(peak), leads.Length)
                {
                    IsCutOff = Math.Min(centre, leads[0].Trace.Length - 1 - centre) < WholeComplexS * grid.RateHz,
                };
                for (int lead = 0; lead < leads.Length; lead++)
                {
                    candidate.Stepness[lead] = leads[lead].Stepness((int)centre);
                }

                // The centre of a lesser peak may be drawn past that of its neighbour.
                int place = candidates.Count;
                while (place > 0 && candidates[place - 1].Centre > centre)
                {
                    place--;
                }

                candidates.Insert(place, candidate);
            }
        }

        return candidates;
    }

    /// <summary>The amplitude at each cell, as a share of that of the beats around.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Combine(BandEnvelope[] bands)
    {
        float[] envelope = new float[bands[0].Energy.Length];
        for (int first = 0; first < envelope.Length; first += WeightCells)
        {
            int count = Math.Min(WeightCells, envelope.Length - first), middle = first + count / 2;
            (Vector256<float> sum, float weights) = (default, 0);
            foreach (var band in bands)
            {
                float separation =
                    BeatEvidence.Separation(band.Level[middle], band.Floor(middle), BeatEvidence.WidestSlow);
                float weight = separation * separation * band.LifeAt(middle);
                sum += weight * Vector256.Sqrt(Cells(band.Energy, first) / Cells(band.Level, first));
                weights += weight;
            }

            if (count == WeightCells)
            {
                (sum / weights).CopyTo(envelope, first);
                continue;
            }

            for (int i = 0; i < count; i++)
            {
                envelope[first + i] = sum[i] / weights;
            }
        }

        return envelope;
    }

    /// <summary>Beyond the end, the last value holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Cells(float[] values, int first)
    {
        if (first + WeightCells <= values.Length)
        {
            return Vector256.Create(values, first);
        }

        var cells = Vector256.Create(values[^1]);
        for (int i = 0; first + i < values.Length; i++)
        {
            cells = cells.WithElement(i, values[first + i]);
        }

        return cells;
    }

    /// <summary>
    /// The centre of the part above half the peak, in samples. It is steady where a complex has two peaks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Centre(float[] envelope, int cell)
    {
        double moment = 0, mass = 0;
        int last = Math.Min(envelope.Length - 1, cell + CentreReach);
        for (int near = Math.Max(0, cell - CentreReach); near <= last; near++)
        {
            float above = float.MaxNative(0, float.MinNative(envelope[cell], envelope[near]) - envelope[cell] / 2);
            (moment, mass) = (moment + near * above, mass + above);
        }

        return (moment / mass + 0.5) * DetectionGrid.CellLength - 0.5;
    }
}
