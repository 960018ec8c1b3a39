namespace Leadweave.Core.Waves;

/// <summary>The signed amplitudes of one lead's median beat. docs/waves.md defines each.</summary>
public sealed record LeadMeasurements
{
    // One period of 50 Hz, so that what is left of the mains averages out.
    private const double LevelSpanS = 0.020;

    // A true onset is a little uncertain, and a level must not include the wave's foot.
    private const double LevelGuardS = 0.002;
    private const double StAfterJS = 0.060;
    private const double PPeakHalfWidthS = 0.016;
    private const double TPeakHalfWidthS = 0.030;

    public required string Lead { get; init; }

    public Measurement PMv { get; init; }

    /// <summary>Negative. A complex without an R wave (QS) has only this.</summary>
    public Measurement QMv { get; init; }

    public Measurement RMv { get; init; }

    /// <summary>Negative.</summary>
    public Measurement SMv { get; init; }

    public Measurement TMv { get; init; }

    /// <summary>The ST level at the J point.</summary>
    public Measurement StJMv { get; init; }

    /// <summary>The ST level 60 ms after the J point.</summary>
    public Measurement St60Mv { get; init; }

    /// <summary>R over the depth of S, which needs no calibration; 0 for a complex with no R wave.</summary>
    public Measurement RsRatio { get; init; }

    /// <param name="waves">In seconds from the first sample of <paramref name="beat"/>.</param>
    /// <param name="isMillivolts">Where false, only the ratio is given.</param>
    internal static LeadMeasurements Of(
        string lead, double[] beat, double rateHz, WaveBoundaries waves, bool isMillivolts)
    {
        if (waves is not { QrsOnS.Value: { } onS, QrsOffS.Value: { } offS })
        {
            return Absent(lead, waves.QrsOnS.Reason ?? waves.QrsOffS.Reason!);
        }

        var trace = new Trace(beat, rateHz);
        double level = IsoelectricLevel(trace, onS);
        var qrs = QrsDeflections.Of(trace, onS, offS, level);
        var ratio = qrs switch
        {
            { R: { } r, S: { } s } => Measurement.Of(r / -s),
            { R: null, Q: not null } => Measurement.Of(0),
            _ => Measurement.Absent("no S wave"),
        };
        if (!isMillivolts)
        {
            return Absent(lead, "the signal is not calibrated") with { RsRatio = ratio };
        }

        double stS = offS + StAfterJS;
        return new()
        {
            Lead = lead,
            PMv = PAmplitude(trace, waves),
            QMv = Wave(qrs.Q, "Q"),
            RMv = Wave(qrs.R, "R"),
            SMv = Wave(qrs.S, "S"),
            TMv = Peak(trace, waves.TOnS, waves.TOffS, TPeakHalfWidthS, level),
            StJMv = Measurement.Of(trace.Mean(offS, offS + 2 * LevelGuardS) - level),
            St60Mv = stS <= trace.LastS
                ? Measurement.Of(trace.Mean(stS - LevelSpanS / 2, stS + LevelSpanS / 2) - level)
                : Measurement.Absent("the signal ends before the ST segment"),
            RsRatio = ratio,
        };
    }

    internal static LeadMeasurements Absent(string lead, string reason)
    {
        var none = Measurement.Absent(reason);
        return new()
        {
            Lead = lead,
            PMv = none,
            QMv = none,
            RMv = none,
            SMv = none,
            TMv = none,
            StJMv = none,
            St60Mv = none,
            RsRatio = none,
        };
    }

    /// <summary>The level just before a wave's onset. Before the QRS, it is the zero of the whole beat.</summary>
    internal static double IsoelectricLevel(Trace trace, double onsetS) =>
        trace.Mean(onsetS - LevelGuardS - LevelSpanS, onsetS - LevelGuardS);

    private static Measurement Wave(double? heightMv, string name) =>
        heightMv is { } mv ? Measurement.Of(mv) : Measurement.Absent($"no {name} wave");

    // The PR segment carries the atria's repolarisation, so P is measured from the level before it instead.
    private static Measurement PAmplitude(Trace trace, WaveBoundaries waves) => waves.POnS.Value is { } onS
        ? Peak(trace, waves.POnS, waves.POffS, PPeakHalfWidthS, IsoelectricLevel(trace, onS))
        : waves.POnS;

    private static Measurement Peak(Trace trace, Measurement onS, Measurement offS, double halfWidthS, double level)
    {
        if (onS.Value is not { } startS || offS.Value is not { } endS)
        {
            return onS.Value is null ? onS : offS;
        }

        int first = trace.IndexOf(startS);
        return Measurement.Of(Enumerable.Range(first, trace.IndexOf(endS) - first + 1)
            .Select(i => trace.Smoothed(i, halfWidthS) - level).MaxBy(Math.Abs));
    }
}
