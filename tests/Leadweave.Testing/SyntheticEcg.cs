using System.Numerics;
using Leadweave.Core.Recordings;

namespace Leadweave.Testing;

/// <summary>A generated beat, with its true times from the start of the recording.</summary>
/// <param name="TimeS">The R peak.</param>
public sealed record TrueBeat(double TimeS, BeatShape Shape)
{
    public double? POnS => TimeS + Shape.P.Min(hump => (double?)hump.StartS);

    public double? POffS => TimeS + Shape.P.Max(hump => (double?)hump.EndS);

    public double QrsOnS => TimeS + Shape.Qrs.Min(hump => hump.StartS);

    public double QrsOffS => TimeS + Shape.Qrs.Max(hump => hump.EndS);

    public double? TOffS => TimeS + Shape.T.Max(hump => (double?)hump.EndS);
}

/// <summary>
/// A seeded ECG whose truth is known: <c>new SyntheticEcg { RateHz = 250, NoiseMv = 0.02 }.Simultaneous()</c>.
/// </summary>
public sealed record SyntheticEcg
{
    // Dower's lead vectors, which are the pseudo-inverse of the inverse Dower matrix.
    private static readonly Vector3 LeadI = new(.632f, -.235f, .059f);
    private static readonly Vector3 LeadII = new(.235f, 1.066f, -.132f);

    private static readonly Dictionary<string, Vector3> LeadVectors = new()
    {
        ["I"] = LeadI,
        ["II"] = LeadII,
        ["III"] = LeadII - LeadI,
        ["aVR"] = -(LeadI + LeadII) / 2,
        ["aVL"] = LeadI - LeadII / 2,
        ["aVF"] = LeadII - LeadI / 2,
        ["V1"] = new(-.515f, .157f, -.917f),
        ["V2"] = new(.044f, .164f, -1.387f),
        ["V3"] = new(.882f, .098f, -1.277f),
        ["V4"] = new(1.213f, .127f, -.601f),
        ["V5"] = new(1.125f, .127f, -.086f),
        ["V6"] = new(.831f, .076f, .230f),
        ["X"] = Vector3.UnitX,
        ["Y"] = Vector3.UnitY,
        ["Z"] = Vector3.UnitZ,
    };

    public int Seed { get; init; } = 1;

    public double RateHz { get; init; } = 500;

    /// <summary>The length of <see cref="Simultaneous"/>; a sequential study lasts as long as its leads need.</summary>
    public double DurationS { get; init; } = 10;

    /// <summary>Any of the twelve leads and X, Y, Z.</summary>
    public IReadOnlyList<string> Leads { get; init; } = LeadNames.Twelve;

    public double FirstBeatS { get; init; } = 0.5;

    /// <summary>The intervals from each beat to the next, repeated as often as needed.</summary>
    public IReadOnlyList<double> RrS { get; init; } = [0.86, 0.83, 0.81, 0.84, 0.88];

    /// <summary>The shape of each beat in turn, repeated as often as needed; two make a bigeminy.</summary>
    public IReadOnlyList<BeatShape> Shapes { get; init; } = [BeatShape.Normal];

    /// <summary>Turns the heart in the frontal plane, from the left towards the feet.</summary>
    public double RotationDeg { get; init; }

    /// <summary>Multiplies the heart's signal; a negative gain inverts it.</summary>
    public double Gain { get; init; } = 1;

    public bool IsCalibrated { get; init; } = true;

    /// <summary>White noise, rms, independent in each lead.</summary>
    public double NoiseMv { get; init; }

    public double HumMv { get; init; }

    public double HumHz { get; init; } = 50;

    /// <summary>The amplitude of a baseline that follows breathing.</summary>
    public double WanderMv { get; init; }

    /// <summary>Each lead gets a constant offset of up to this much, either way.</summary>
    public double OffsetMv { get; init; }

    /// <summary>The amplitude of irregular atrial waves near 6 Hz; use with <see cref="BeatShape.NoP"/>.</summary>
    public double FibrillationMv { get; init; }

    /// <summary>The beats whose R peak lies within <see cref="DurationS"/>.</summary>
    public IReadOnlyList<TrueBeat> Beats => BeatsBefore(DurationS);

    /// <summary>The first shape's frontal QRS axis, from the net areas of I and aVF.</summary>
    public double QrsAxisDeg => AxisDeg(Shapes[0].Qrs);

    public IReadOnlyList<TrueBeat> BeatsBefore(double endS)
    {
        var beats = new List<TrueBeat>();
        for (double timeS = FirstBeatS; timeS < endS; timeS += RrS[(beats.Count - 1) % RrS.Count])
        {
            beats.Add(new(timeS, Shapes[beats.Count % Shapes.Count]));
        }

        return beats;
    }

    /// <summary>The frontal axis of a wave of this heart, from the net areas of I and aVF.</summary>
    public double AxisDeg(IEnumerable<DipoleHump> wave)
    {
        var area = wave.Aggregate(Vector3.Zero, (sum, hump) => sum + hump.PeakMv * (float)(hump.EndS - hump.StartS));
        return double.RadiansToDegrees(
            Math.Atan2(Vector3.Dot(area, SeenBy("aVF")) * 2 / Math.Sqrt(3), Vector3.Dot(area, SeenBy("I"))));
    }

    /// <summary>One lead of one beat without any disturbance, <paramref name="timeS"/> after its R peak.</summary>
    public double CleanMv(BeatShape shape, string lead, double timeS) =>
        shape.Humps.Sum(hump => (double)Vector3.Dot(hump.At(timeS), SeenBy(lead)));

    /// <summary>All leads together for <see cref="DurationS"/>.</summary>
    public Recording Simultaneous() => new(Leads.Select(lead => Take(lead, 0, DurationS)));

    /// <summary>The leads one after another, as the board takes them, with a pause for settling between two.</summary>
    public Recording Sequential(double leadS = 3, double pauseS = 0.4) =>
        new(Leads.Select((lead, index) => Take(lead, index * (leadS + pauseS), leadS)));

    /// <summary>One lead over any span of time.</summary>
    public Segment Take(string lead, double startS, double durationS)
    {
        double[] values = new double[(int)Math.Round(durationS * RateHz)];
        var seen = SeenBy(lead);

        // A beat just after the end still shows its P wave.
        foreach (var beat in BeatsBefore(startS + durationS + 1))
        {
            foreach (var hump in beat.Shape.Humps)
            {
                double first = Math.Max(0, Math.Ceiling((beat.TimeS + hump.StartS - startS) * RateHz));
                double last = Math.Min(values.Length - 1, (beat.TimeS + hump.EndS - startS) * RateHz);
                for (int i = (int)first; i <= last; i++)
                {
                    values[i] += Vector3.Dot(hump.At(startS + i / RateHz - beat.TimeS), seen);
                }
            }
        }

        Disturb(values, lead, startS);
        var calibration = IsCalibrated ? Calibration.Millivolts : Calibration.Unknown;
        return new(lead, startS, RateHz, SampleSource.From(values), calibration);
    }

    private Vector3 SeenBy(string lead) =>
        Vector3.Transform(LeadVectors[lead], Matrix4x4.CreateRotationZ((float)double.DegreesToRadians(-RotationDeg)))
        * (float)Gain;

    private void Disturb(double[] values, string lead, double startS)
    {
        const double BreathHz = 0.25;
        var random = new Random(lead.Aggregate(Seed, (hash, letter) => hash * 131 + letter));
        double offset = OffsetMv * (2 * random.NextDouble() - 1);
        (double humPhase, double breathPhase) = (Math.Tau * random.NextDouble(), Math.Tau * random.NextDouble());
        double atrialMv = FibrillationMv * Vector3.Dot(new(.1f, .7f, -.7f), SeenBy(lead));
        for (int i = 0; i < values.Length; i++)
        {
            double turns = Math.Tau * (startS + i / RateHz);
            values[i] += offset;
            if (HumMv != 0 || WanderMv != 0 || atrialMv != 0)
            {
                values[i] += HumMv * Math.Sin(HumHz * turns + humPhase)
                    + WanderMv * Math.Sin(BreathHz * turns + breathPhase)
                    + atrialMv * Math.Sin(6.1 * turns + 2 * Math.Sin(0.71 * turns) + Math.Sin(1.9 * turns));
            }

            if (NoiseMv != 0)
            {
                values[i] += NoiseMv * MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
            }
        }
    }
}
