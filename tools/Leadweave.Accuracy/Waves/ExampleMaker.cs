using System.Numerics.Tensors;
using Leadweave.Core.Recordings;
using Leadweave.Core.Waves;
using Leadweave.Core.Waves.Model;
using MathNet.Numerics.Distributions;

namespace Leadweave.Accuracy.Waves;

/// <summary>
/// Makes endless training examples from a hundred hearts. Left as they are, the network would learn them by heart,
/// so their waves are exchanged, scaled, stretched and then degraded as poor instruments degrade them.
/// </summary>
internal sealed class ExampleMaker(IReadOnlyList<LudbRecord> records, Random random)
{
    private const double Swap = 0.3, Local = 0.12, Noisy = 0.45, Two = 0.1;

    // A rare shape is drawn more often than its share of the beats.
    private readonly MarkedBeats[] groups = [.. records.SelectMany(MarkedBeats.Of)
        .SelectMany(group => Enumerable.Repeat(group, Math.Min(group.Count, 4)))];

    public Example Next()
    {
        var example = Draw();
        if (Chance(Swap))
        {
            Graft(example, Draw(), Boundary.POn);
        }

        if (Chance(Swap))
        {
            Graft(example, Draw(), Boundary.TOn);
        }

        Rescale(example);
        example = Stretch(example);
        Degrade(example);
        return example;
    }

    private bool Chance(double share) => random.NextDouble() < share;

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private double Factor(double spread) => Math.Exp(Normal.Sample(random, 0, spread));

    /// <summary>A template of all of a group's beats or of a few, with a QRS of height 1 and either way up.</summary>
    private Example Draw()
    {
        var group = groups[random.Next(groups.Length)];
        int[] beats = [.. Enumerable.Range(0, group.Count)];
        random.Shuffle(beats);
        var example = group.Template(Chance(Two) ? LudbRecord.LeadII : random.Next(LeadNames.Twelve.Count), Chance(0.6) ? beats : beats.Take(random.Next(1, 5)));
        float height = NetworkInput.QrsHeight(example.Values.AsSpan(example.Extra));
        TensorPrimitives.Divide(example.Values, Math.Max(height, 1e-6f) * (Chance(0.5) ? 1 : -1), example.Values);
        return example;
    }

    /// <summary>Takes all that comes before the QRS, or all that comes after it, from another heart.</summary>
    private static void Graft(Example example, Example donor, Boundary onset)
    {
        bool isBefore = onset == Boundary.POn;
        int Joint(Example of) =>
            of.IndexOf(isBefore ? of.Outer(Boundary.QrsOn)!.Value - 0.008 : of.Outer(Boundary.QrsOff)!.Value + 0.016);
        (int joint, int donorJoint) = (Joint(example), Joint(donor));
        float step = example.Values[joint] - donor.Values[donorJoint];
        for (int i = joint; i >= 0 && i < example.Values.Length; i += isBefore ? -1 : 1)
        {
            example.Values[i] = step + donor.Values[Math.Clamp(i - joint + donorJoint, 0, donor.Values.Length - 1)];
        }

        example.SetWave(onset, channel => donor.Marks[channel] with
        {
            TimeS = donor.Marks[channel].TimeS + (joint - donorJoint) / BeatWindow.RateHz,
        });
    }

    /// <summary>Scales each side of the QRS on its own, and now and then takes a wave away.</summary>
    private void Rescale(Example example)
    {
        float[] values = example.Values;
        int on = example.IndexOf(example.Outer(Boundary.QrsOn)!.Value);
        int off = example.IndexOf(example.Outer(Boundary.QrsOff)!.Value);
        foreach (var (range, joint) in new[] { (..on, on), (off.., off) })
        {
            (float gain, float level) = ((float)Factor(0.35) * (Chance(0.1) ? -1 : 1), values[joint]);
            foreach (ref float value in values.AsSpan(range))
            {
                value = level + gain * (value - level);
            }
        }

        if (Chance(0.04) && example.Outer(Boundary.POn) is { } pOnS)
        {
            Erase(example, Boundary.POn, example.IndexOf(pOnS - 0.02), on);
        }

        if (Chance(0.02) && example.Outer(Boundary.TOff) is { } tOffS)
        {
            Erase(example, Boundary.TOn, off, example.IndexOf(tOffS + 0.04));
        }
    }

    private static void Erase(Example example, Boundary onset, int first, int last)
    {
        for (int i = first + 1; i < last; i++)
        {
            example.Values[i] = float.Lerp(example.Values[first], example.Values[last], (float)(i - first) / (last - first));
        }

        example.SetWave(onset, _ => new(null));
    }

    /// <summary>Stretches each wave and segment on its own, moves the beat, and cuts the window to its length.</summary>
    private Example Stretch(Example example)
    {
        // Fast hearts shorten all but the QRS; a long PR segment is a first-degree block.
        double pace = Factor(0.1) * (Chance(0.06) ? Between(0.6, 0.85) : 1);
        double qrsOnS = example.Outer(Boundary.QrsOn)!.Value, qrsOffS = example.Outer(Boundary.QrsOff)!.Value;
        double pOffS = Math.Min(example.Outer(Boundary.POff) ?? qrsOnS - 0.05, qrsOnS - 0.012);
        double tOnS = Math.Max(example.Outer(Boundary.TOn) ?? qrsOffS + 0.1, qrsOffS + 0.012);
        double[] from = [-2, pOffS - 0.002, qrsOnS - 0.006, qrsOffS + 0.006, tOnS, 2];
        double[] factors =
        [
            pace * Factor(Local),
            pace * Factor(2 * Local) * (Chance(0.06) ? Between(1.5, 3.5) : 1),
            Factor(Local),
            pace * Factor(2 * Local),
            pace * Factor(Local),
        ];
        double[] to = new double[from.Length];
        for (int i = 1; i < to.Length; i++)
        {
            to[i] = to[i - 1] + factors[i - 1] * (from[i] - from[i - 1]);
        }

        // Detectors differ in where they put the centre, most of all on one lead of a wide or paced complex.
        TensorPrimitives.Subtract(to, Map(from, to, 0) + Normal.Sample(random, 0, Chance(0.8) ? 0.012 : 0.035), to);
        float[] values = new float[BeatWindow.Length];
        var source = new BeatWindow(Array.ConvertAll(example.Values, value => (double)value), BeatWindow.RateHz);
        for (int i = 0; i < values.Length; i++)
        {
            double atS = Map(to, from, BeatWindow.TimeOf(i)) - BeatWindow.TimeOf(-example.Extra);
            values[i] = source.At(atS);
        }

        return new(values, [.. example.Marks.Select(
            mark => mark with { TimeS = mark.TimeS is { } timeS ? Map(from, to, timeS) : null })]);
    }

    private static double Map(double[] from, double[] to, double timeS)
    {
        int i = 1;
        while (i < from.Length - 1 && timeS > from[i])
        {
            i++;
        }

        return to[i - 1] + (timeS - from[i - 1]) * (to[i] - to[i - 1]) / (from[i] - from[i - 1]);
    }

    /// <summary>Adds a narrow bandwidth, noise, wander, and the ends of a short signal.</summary>
    private void Degrade(Example example)
    {
        float[] values = example.Values;
        for (int passes = Chance(0.15) ? random.Next(1, 6) : 0; passes > 0; passes--)
        {
            float before = values[0];
            for (int i = 0; i < values.Length - 1; i++)
            {
                (values[i], before) = ((before + 2 * values[i] + values[i + 1]) / 4, values[i]);
            }
        }

        // Up to a twentieth of the QRS: 15 µV is that much in a small lead.
        float noise = Chance(Noisy) ? (float)Math.Exp(Between(Math.Log(0.002), Math.Log(0.05))) : 0;
        float wander = Chance(0.5) ? (float)Normal.Sample(random, 0, 0.05) : 0;
        (float phase, float turn) = ((float)Between(0, Math.Tau), (float)(Math.Tau * Between(0.1, 0.7) / BeatWindow.RateHz));
        for (int i = 0; i < values.Length; i++)
        {
            // Three uniform variables make a nearly normal one of unit variance.
            values[i] += wander * MathF.Sin(phase + turn * i)
                + (noise == 0 ? 0 : noise * 2 * (random.NextSingle() + random.NextSingle() + random.NextSingle() - 1.5f));
        }

        double firstS = Chance(0.2) ? Between(-0.48, Chance(0.2) ? -0.04 : -0.28) : BeatWindow.TimeOf(0);
        double lastS = Chance(0.2) ? Between(Chance(0.2) ? 0.08 : 0.42, 0.8) : BeatWindow.TimeOf(values.Length);
        values.AsSpan(..example.IndexOf(firstS)).Fill(values[example.IndexOf(firstS)]);
        values.AsSpan(example.IndexOf(lastS)).Fill(values[example.IndexOf(lastS)]);
        foreach (var onset in (Boundary[])[Boundary.POn, Boundary.QrsOn, Boundary.TOn])
        {
            // A wave that is cut off is better left out than measured short.
            if (example.Outer(onset) < firstS || example.Outer(onset + 1) > lastS)
            {
                example.SetWave(onset, _ => new(null));
            }
        }
    }
}
