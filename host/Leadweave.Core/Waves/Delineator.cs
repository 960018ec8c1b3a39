using Leadweave.Core.Beats;
using Leadweave.Core.Signal;
using Leadweave.Core.Waves.Model;

namespace Leadweave.Core.Waves;

/// <summary>
/// Finds where the P wave, the QRS complex and the T wave begin and end. On several leads these are the boundaries
/// over all of them; on one lead, that lead's own.
/// </summary>
internal sealed class Delineator(Lazy<BoundaryNetwork> network)
{
    /// <summary>How much of a median beat is read before and after its QRS. Less will do.</summary>
    public const double BeforeS = BeatWindow.QrsIndex / BeatWindow.RateHz;

    /// <inheritdoc cref="BeforeS"/>
    public const double AfterS = BeatWindow.Length / BeatWindow.RateHz - BeforeS;

    // Templates are renewed this often: soon enough to follow the heart rate, and seldom enough that a day of signal
    // needs the network only a few thousand times.
    private const double BlockS = 120;

    public static Delineator Default { get; } = new(new(BoundaryNetwork.Embedded));

    /// <summary>The boundaries over all leads of a median or woven beat, in seconds from its first sample.</summary>
    /// <param name="leads">Leads of equal length on one time axis, in any unit.</param>
    /// <param name="qrsS">A time near the middle of the QRS complex.</param>
    public WaveBoundaries OfBeat(IReadOnlyList<double[]> leads, double rateHz, double qrsS)
    {
        if (leads.Count == 0 || leads[0].Length == 0)
        {
            return WaveBoundaries.Absent("no usable beat");
        }

        float[][] windows = [.. leads.Select(lead => new BeatWindow(lead, rateHz).Cut(qrsS))];
        return LeadVote.Decide(network.Value, windows).Shift(qrsS).Within(0, (leads[0].Length - 1) / rateHz);
    }

    /// <summary>The boundaries of each of a strip's beats, in seconds from the start of the recording.</summary>
    public WaveBoundaries[] OfBeats(Strip strip, MainsHum? hum, IReadOnlyList<Beat> beats)
    {
        var found = new WaveBoundaries[beats.Count];
        double blockS = strip.DurationS / Math.Max(1, Math.Round(strip.DurationS / BlockS));
        int[][] blocks = [.. Enumerable.Range(0, beats.Count)
            .GroupBy(i => (int)((beats[i].TimeS - strip.StartS) / blockS), (_, block) => block.ToArray())];
        Parallel.ForEach(blocks, block =>
        {
            long first = Math.Max(0, strip.SampleAt(beats[block[0]].TimeS - BeforeS) - 2);
            long end = Math.Min(strip.Length, strip.SampleAt(beats[block[^1]].TimeS + AfterS) + 2);
            BeatWindow[] leads = [.. strip.Segments.Select(
                lead => new BeatWindow(Conditioner.Read(lead, hum, first, (int)(end - first)), strip.RateHz))];
            foreach (int[] alike in block.GroupBy(i => beats[i].Shape, (_, indices) => indices.ToArray()))
            {
                var group = new BeatGroup(
                    leads, strip.TimeOf(first), strip.TimeOf(end - 1), [.. alike.Select(i => beats[i])]);
                foreach (var (i, waves) in alike.Zip(group.Spread(LeadVote.Decide(network.Value, group.Templates))))
                {
                    found[i] = waves;
                }
            }
        });
        return found;
    }
}
