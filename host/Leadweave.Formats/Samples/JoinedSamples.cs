using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Samples;

/// <summary>Several sources, one after the other.</summary>
internal sealed class JoinedSamples : SampleSource
{
    private readonly SampleSource[] parts;
    private readonly long[] starts;

    public JoinedSamples(IEnumerable<SampleSource> sources)
    {
        parts = [.. sources.Where(source => source.Length > 0)];
        starts = new long[parts.Length + 1];
        for (int i = 0; i < parts.Length; i++)
        {
            starts[i + 1] = starts[i] + parts[i].Length;
        }

        HoldsIntegers = parts.All(part => part.HoldsIntegers);
    }

    public override long Length => starts[^1];

    public override bool HoldsIntegers { get; }

    /// <summary>Makes one segment of those that continue each other, so that no seam passes for a gap.</summary>
    public static List<Segment> JoinAdjacent(IEnumerable<Segment> segments)
    {
        List<List<Segment>> chains = [];
        Dictionary<string, List<Segment>> open = [];
        foreach (var segment in segments.OrderBy(segment => segment.StartS))
        {
            if (!open.TryGetValue(segment.Lead, out var chain) || !Continues(chain[^1], segment))
            {
                chains.Add(open[segment.Lead] = chain = []);
            }

            chain.Add(segment);
        }

        return [.. chains.Select(chain => chain is [var only]
            ? only
            : chain[0] with { Counts = new JoinedSamples(chain.Select(segment => segment.Counts)) })];
    }

    protected override void ReadCore(long start, Span<double> destination)
    {
        int found = Array.BinarySearch(starts, start);
        for (int i = found >= 0 ? found : ~found - 1; !destination.IsEmpty; i++)
        {
            int count = (int)Math.Min(destination.Length, starts[i + 1] - start);
            parts[i].Read(start - starts[i], destination[..count]);
            destination = destination[count..];
            start += count;
        }
    }

    private static bool Continues(Segment earlier, Segment later) =>
        later.RateHz == earlier.RateHz
        && later.Calibration == earlier.Calibration
        && Math.Abs(later.StartS - earlier.EndS) * later.RateHz < 0.25;
}
