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
    internal WaveBoundaries Shift(double byS) => Select(timeS => timeS + byS);

    internal WaveBoundaries Select(Func<double, double> move) => new()
    {
        POnS = POnS.Select(move),
        POffS = POffS.Select(move),
        QrsOnS = QrsOnS.Select(move),
        QrsOffS = QrsOffS.Select(move),
        TOnS = TOnS.Select(move),
        TOffS = TOffS.Select(move),
    };
}
