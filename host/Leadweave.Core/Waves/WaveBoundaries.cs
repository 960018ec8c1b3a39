namespace Leadweave.Core.Waves;

/// <summary>Where the waves of one beat begin and end, in seconds. docs/waves.md defines each point.</summary>
public sealed record WaveBoundaries
{
    public Measurement POnS { get; init; }

    public Measurement POffS { get; init; }

    public Measurement QrsOnS { get; init; }

    /// <summary>The J point.</summary>
    public Measurement QrsOffS { get; init; }

    public Measurement TOnS { get; init; }

    public Measurement TOffS { get; init; }

    internal static WaveBoundaries Absent(string reason)
    {
        var none = Measurement.Absent(reason);
        return new() { POnS = none, POffS = none, QrsOnS = none, QrsOffS = none, TOnS = none, TOffS = none };
    }

    /// <summary>The same boundaries on a clock that reads <paramref name="byS"/> more.</summary>
    internal WaveBoundaries Shift(double byS) =>
        Select(point => point.Value is { } timeS ? Measurement.Of(timeS + byS) : point);

    /// <summary>Drops the points that lie outside the signal.</summary>
    internal WaveBoundaries Within(double firstS, double lastS) => Select(point =>
        point.Value < firstS ? Measurement.Absent("the signal starts too late")
        : point.Value > lastS ? Measurement.Absent("the signal ends too early")
        : point);

    /// <summary>Cuts P and T back where they reach into the QRS complex.</summary>
    internal WaveBoundaries InOrder() => this with
    {
        POnS = POnS.Value > QrsOnS.Value ? QrsOnS : POnS,
        POffS = POffS.Value > QrsOnS.Value ? QrsOnS : POffS,
        TOnS = TOnS.Value < QrsOffS.Value ? QrsOffS : TOnS,
        TOffS = TOffS.Value < QrsOffS.Value ? QrsOffS : TOffS,
    };

    private WaveBoundaries Select(Func<Measurement, Measurement> change) => new()
    {
        POnS = change(POnS),
        POffS = change(POffS),
        QrsOnS = change(QrsOnS),
        QrsOffS = change(QrsOffS),
        TOnS = change(TOnS),
        TOffS = change(TOffS),
    };
}
