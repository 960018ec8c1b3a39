using System.Numerics;

namespace Leadweave.Testing;

/// <summary>One hump of the heart's dipole: zero outside its span and <paramref name="PeakMv"/> at its peak.</summary>
public sealed record DipoleHump(double StartS, double PeakS, double EndS, Vector3 PeakMv)
{
    // Between a sine's corner and a raised cosine's flat foot, so that a wave has a visible start as real ones do.
    private const double FootExponent = 1.5;

    public Vector3 At(double timeS)
    {
        double rise = timeS < PeakS ? (timeS - StartS) / (PeakS - StartS) : (EndS - timeS) / (EndS - PeakS);
        return rise <= 0 ? Vector3.Zero : PeakMv * (float)Math.Pow(Math.Sin(rise * Math.PI / 2), FootExponent);
    }
}

/// <summary>A heartbeat's dipole (+X left, +Y to the feet, +Z to the back), in seconds from the R peak.</summary>
public sealed record BeatShape
{
    /// <summary>P 100 ms, PR 160 ms, QRS 90 ms, QT 390 ms.</summary>
    public static BeatShape Normal { get; } = new()
    {
        P = [new(-.200, -.160, -.120, new(.04f, .09f, -.04f)), new(-.175, -.135, -.100, new(.06f, .05f, .03f))],
        Qrs =
        [
            new(-.040, -.024, -.008, new(-.14f, -.08f, -.25f)),
            new(-.024, 0, .024, new(1.25f, .80f, .15f)),
            new(-.002, .020, .050, new(-.25f, -.18f, .70f)),
        ],
        T = [new(.110, .265, .350, new(.32f, .20f, -.17f))],
    };

    /// <summary>
    /// As in left bundle-branch block: a notched QRS of 150 ms and a T wave that points away from it.
    /// </summary>
    public static BeatShape Wide { get; } = new()
    {
        P = [.. Normal.P.Select(hump => Shift(hump, -.025))],
        Qrs =
        [
            new(-.060, -.010, .040, new(.75f, .30f, 1.2f)),
            new(-.010, .035, .090, new(.85f, .35f, .60f)),
        ],
        T = [new(.110, .290, .390, new(-.28f, -.15f, -.42f))],
    };

    /// <summary>A ventricular beat: no P wave and a QRS of 160 ms that is negative in II.</summary>
    public static BeatShape Ectopic { get; } = new()
    {
        Qrs = [new(-.070, 0, .060, new(-.5f, -1.5f, -.9f)), new(.010, .050, .090, new(.1f, -.3f, .2f))],
        T = [new(.090, .250, .360, new(.2f, .5f, .35f))],
    };

    /// <summary>A 4 ms stimulus from the right ventricle, then a QRS of 170 ms that points up and back.</summary>
    public static BeatShape Paced { get; } = new()
    {
        Stimulus = [new(-.084, -.082, -.080, new(.8f, -2f, 1.5f))],
        Qrs = [new(-.080, 0, .090, new(.3f, -1.1f, 1f))],
        T = [new(.100, .280, .390, new(-.1f, .38f, -.35f))],
    };

    public static BeatShape NoP { get; } = Normal with { P = [] };

    /// <summary>A peaked T wave as tall as the R wave.</summary>
    public static BeatShape TallT { get; } =
        Normal with { T = [new(.150, .260, .350, new(1.1f, .75f, -.5f))] };

    public static BeatShape FlatT { get; } = Normal with { T = [] };

    public IReadOnlyList<DipoleHump> P { get; init; } = [];

    public IReadOnlyList<DipoleHump> Stimulus { get; init; } = [];

    public required IReadOnlyList<DipoleHump> Qrs { get; init; }

    public IReadOnlyList<DipoleHump> T { get; init; } = [];

    public IEnumerable<DipoleHump> Humps => [.. P, .. Stimulus, .. Qrs, .. T];

    /// <summary>The same beat with its P wave that much earlier.</summary>
    public BeatShape WithLongerPr(double byS) => this with { P = [.. P.Select(hump => Shift(hump, -byS))] };

    /// <summary>The same beat with its T wave that much later.</summary>
    public BeatShape WithLongerQt(double byS) => this with { T = [.. T.Select(hump => Shift(hump, byS))] };

    private static DipoleHump Shift(DipoleHump hump, double byS) =>
        new(hump.StartS + byS, hump.PeakS + byS, hump.EndS + byS, hump.PeakMv);
}
