using Leadweave.Core.Recordings;

namespace Leadweave.Core.Signal;

/// <summary>Reads a lead as measurement wants it: without hum and without baseline wander.</summary>
internal static class Conditioner
{
    public static double[] Read(Segment lead, MainsHum? hum) => Read(lead, hum, 0, (int)lead.Length);

    /// <summary>A block of a long lead. It is read with margins, so neighbouring blocks join smoothly.</summary>
    public static double[] Read(Segment lead, MainsHum? hum, long start, int length)
    {
        long margin = (long)(Baseline.MarginS * lead.RateHz);
        long first = Math.Max(0, start - margin);
        double[] samples = new double[Math.Min(lead.Length, start + length + margin) - first];
        lead.Read(first, samples);
        hum?.Remove(samples, lead.RateHz);
        Baseline.Remove(samples, lead.RateHz);
        return samples.Length == length ? samples : samples.AsSpan((int)(start - first), length).ToArray();
    }
}
