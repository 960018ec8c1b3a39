namespace Leadweave.Core.Waves;

/// <summary>The durations between the boundaries of one beat.</summary>
public sealed record Intervals
{
    /// <summary>P onset to P end.</summary>
    public Measurement PMs { get; init; }

    /// <summary>P onset to QRS onset.</summary>
    public Measurement PrMs { get; init; }

    /// <summary>P end to QRS onset.</summary>
    public Measurement PrSegmentMs { get; init; }

    public Measurement QrsMs { get; init; }

    /// <summary>QRS end to T onset.</summary>
    public Measurement StSegmentMs { get; init; }

    /// <summary>QRS onset to T end.</summary>
    public Measurement QtMs { get; init; }

    /// <summary>QT over the square root of the RR interval in seconds.</summary>
    public Measurement QtcBazettMs { get; init; }

    /// <summary>QT over the cube root of the RR interval in seconds.</summary>
    public Measurement QtcFridericiaMs { get; init; }

    internal static Intervals Of(WaveBoundaries waves, Measurement meanRrS)
    {
        var qtMs = Between(waves.QrsOnS, waves.TOffS);
        Measurement Corrected(Func<double, double> root) =>
            qtMs.Value is { } qt ? meanRrS.Select(rrS => qt / root(rrS)) : qtMs;

        return new()
        {
            PMs = Between(waves.POnS, waves.POffS),
            PrMs = Between(waves.POnS, waves.QrsOnS),
            PrSegmentMs = Between(waves.POffS, waves.QrsOnS),
            QrsMs = Between(waves.QrsOnS, waves.QrsOffS),
            StSegmentMs = Between(waves.QrsOffS, waves.TOnS),
            QtMs = qtMs,
            QtcBazettMs = Corrected(Math.Sqrt),
            QtcFridericiaMs = Corrected(Math.Cbrt),
        };
    }

    private static Measurement Between(Measurement startS, Measurement endS) =>
        startS.Value is { } start ? endS.Select(end => 1000 * (end - start)) : startS;
}
