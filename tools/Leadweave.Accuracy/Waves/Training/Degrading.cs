using Leadweave.Core.Waves;
using Leadweave.Core.Waves.Model;

namespace Leadweave.Accuracy.Waves.Training;

/// <summary>What poor instruments, few beats and short signals do to a template whose QRS has a height of 1.</summary>
internal static class Degrading
{
    public static void Apply(Example example, Dice dice)
    {
        float[] values = example.Values;
        for (int passes = dice.Chance(0.15) ? dice.Next(1, 6) : 0; passes > 0; passes--)
        {
            Blur(values);
        }

        if (dice.Chance(0.5))
        {
            AddSine(values, dice.Scatter(0.05), dice.Between(0.1, 0.7), dice);
        }

        // What a few beats' average leaves of fibrillation.
        if (example.Outer(Boundary.POn) is null && dice.Chance(0.3))
        {
            (double height, double hertz) = (dice.SizeBetween(0.004, 0.04), dice.Between(4.5, 8));
            AddSine(values, height, hertz, dice);
            AddSine(values, height * dice.NextDouble(), hertz * dice.Factor(0.2), dice);
        }

        // Up to a twentieth of the QRS: 15 µV is that much in a small lead.
        float noise = dice.Chance(0.45) ? (float)dice.SizeBetween(0.002, 0.05) : 0;
        for (int i = 0; noise > 0 && i < values.Length; i++)
        {
            // Three uniform variables make a nearly normal one, here of unit variance.
            values[i] += noise * 2 * (dice.NextSingle() + dice.NextSingle() + dice.NextSingle() - 1.5f);
        }

        (double firstS, double lastS) = (-Delineator.BeforeS, Delineator.AfterS);
        Truncate(
            example,
            dice.Chance(0.2) ? dice.Between(firstS, dice.Chance(0.2) ? -0.04 : -0.28) : firstS,
            dice.Chance(0.2) ? dice.Between(dice.Chance(0.2) ? 0.08 : 0.42, lastS) : lastS);
    }

    private static void Blur(float[] values)
    {
        float before = values[0];
        for (int i = 0; i < values.Length - 1; i++)
        {
            (values[i], before) = ((before + 2 * values[i] + values[i + 1]) / 4, values[i]);
        }
    }

    private static void AddSine(float[] values, double height, double hertz, Dice dice)
    {
        double phase = dice.Between(0, Math.Tau);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] += (float)height * MathF.Sin((float)(phase + Math.Tau * hertz * i / BeatWindow.RateHz));
        }
    }

    private static void Truncate(Example example, double firstS, double lastS)
    {
        float[] values = example.Values;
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
