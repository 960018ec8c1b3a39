using Leadweave.Core.Beats;
using Leadweave.Core.Signal;

namespace Leadweave.Core.Waves;

/// <summary>Finds where the P wave, the QRS complex and the T wave begin and end.</summary>
internal sealed class Delineator
{
    public static Delineator Default { get; } = new();

    /// <summary>How much of a median beat is read before and after its QRS. Less will do.</summary>
    public const double BeforeS = 0.48, AfterS = 0.80;

    private readonly double slopeHalfSpanS = 0.006;

    /// <summary>The boundaries of each of a strip's beats, in seconds from the start of the recording.</summary>
    public WaveBoundaries[] OfBeats(Strip strip, MainsHum? hum, IReadOnlyList<Beat> beats)
    {
        double[][] leads = [.. strip.Segments.Select(lead => Conditioner.Read(lead, hum))];
        return [.. beats.Select(beat => OfBeat(leads, strip.RateHz, beat.TimeS - strip.StartS).Shift(strip.StartS))];
    }

    /// <summary>The boundaries over all leads of a median or woven beat, in seconds from its first sample.</summary>
    /// <param name="leads">One or more leads of equal length on one time axis, in any unit.</param>
    /// <param name="qrsS">A time near the middle of the QRS complex.</param>
    public WaveBoundaries OfBeat(IReadOnlyList<double[]> leads, double rateHz, double qrsS)
    {
        var traces = leads.Select(lead => new Trace(lead, rateHz)).ToArray();
        double Change(double a, double b) => Math.Sqrt(traces.Sum(trace =>
            Math.Pow(trace.Mean(a - .004, a + .004) - trace.Mean(b - .004, b + .004), 2)));
        double Speed(double t) => Enumerable.Range(-2, 5)
            .Average(k => Change(t + k * .003 - slopeHalfSpanS, t + k * .003 + slopeHalfSpanS));
        static IEnumerable<double> Walk(double a, double b) =>
            Enumerable.Range(0, (int)(Math.Abs(b - a) / .002) + 1).Select(i => a + Math.Sign(b - a) * .002 * i);
        static Measurement Edge(double a, double b, Func<double, double> size, double floor) =>
            Measurement.Of(Walk(a, b).FirstOrDefault(t => size(t) < floor, b));

        double quiet = .1 * Walk(qrsS - .05, qrsS + .05).Max(Speed);
        var (on, off) = (Edge(qrsS - .02, qrsS - .12, Speed, quiet), Edge(qrsS + .02, qrsS + .14, Speed, quiet));
        double Height(double t) => Change(t, on.Value!.Value - .01);
        double p = Walk(qrsS - .25, on.Value!.Value - .03).MaxBy(Height);
        double t = Walk(off.Value!.Value + .06, qrsS + .42).MaxBy(Height);
        return new()
        {
            POnS = Edge(p, p - .07, Height, .25 * Height(p)),
            POffS = Edge(p, Math.Min(p + .07, on.Value.Value), Height, .25 * Height(p)),
            QrsOnS = on,
            QrsOffS = off,
            TOnS = Edge(t, off.Value.Value, Height, .25 * Height(t)),
            TOffS = Edge(t, t + .12, Height, .15 * Height(t)),
        };
    }
}
