using Leadweave.Core.Signal;

namespace Leadweave.Core.Beats.Detection;

/// <summary>
/// Tells a heart from noise. The largest peaks of any noise form a path too, but beside beats they stand less far out,
/// resemble each other less, are blunter and keep no time. The score of a stretch is its clarity, raised or lowered by
/// the other three.
/// </summary>
internal static class Readability
{
    private const int Neighbours = 7;

    /// <summary>Peaks of noise in one band resemble each other up to about this; multiform beats lose only so much.</summary>
    private const float ChanceKinship = 0.9f, ScorePerKinship = 5, MostAgainstKinship = 0.8f;

    /// <summary>
    /// The log amplitude of the fast band over the slow one. Most complexes lie above this, and the swings of a moving
    /// electrode, P waves and T waves below.
    /// </summary>
    private const float BluntBelow = -0.5f, ScorePerBluntness = 1.5f, MostAgainstBluntness = 0.7f;

    /// <summary>Not even a paced complex is this blunt: it is a T wave or a swing of the baseline.</summary>
    private const float SlowWaveBelow = -2.6f;

    /// <summary>Like peaks whose intervals change by less than this share are a rhythm, however blunt and crowded.</summary>
    private const float SteadyBelow = 0.1f, MostForSteadiness = 1;

    /// <summary>The score that a block's best stretches must reach. A long block has more chances, and needs more.</summary>
    private const float ShortBlockScore = 0.6f, LongBlockScore = 1, LongBlockBeats = 100;

    private const double BestStretches = 0.85;

    /// <summary>Once a block has shown a heart, only a stretch that is plainly noise is given up.</summary>
    private const float StretchScore = -0.2f;

    /// <summary>No noise has peaks this clear, so they are beats even if no two are alike.</summary>
    private const float SureClarity = 1.9f;

    /// <summary>For each of the chosen candidates, whether the stretch around it shows a heart.</summary>
    public static bool[] Judge(List<Candidate> beats, ShapeBook shapes, LeadView[] leads)
    {
        float[] Typical(Func<int, float> measure)
        {
            float[] values = [.. Enumerable.Range(0, beats.Count).Select(measure)];
            Robust.SlidingQuantile(values, Neighbours, 0.5);
            return values;
        }

        if (beats.TrueForAll(beat => beat.IsCutOff))
        {
            return new bool[beats.Count];
        }

        float[] clarity = Typical(i => beats[i].Clarity);
        if (beats.Count > Neighbours && clarity.Min() >= SureClarity)
        {
            return [.. beats.Select(_ => true)];
        }

        float[] kinship = Typical(i => Kinship(beats, i, shapes));
        float[] sharpness = Typical(i => Sharpness(beats[i], leads));
        float[] unsteadiness = Typical(i => Unsteadiness(beats, i));
        float[] scores = [.. clarity.Select((_, i) => Score(clarity[i], kinship[i], sharpness[i], unsteadiness[i]))];
        float needed = float.Lerp(ShortBlockScore, LongBlockScore, Math.Min(1, beats.Count / LongBlockBeats));
        bool showsHeart = Robust.Quantile<float>(scores, BestStretches) >= needed;
        return [.. scores.Select(score => showsHeart ? score >= StretchScore : score >= LongBlockScore + ShortBlockScore)];
    }

    private static float Score(float clarity, float kinship, float sharpness, float unsteadiness)
    {
        float score = clarity
            + Math.Max(-MostAgainstKinship, ScorePerKinship * (kinship - ChanceKinship))
            + Math.Clamp(ScorePerBluntness * (sharpness - BluntBelow), -MostAgainstBluntness, 0)
            + (kinship > ChanceKinship ? Math.Clamp(2 - 2 * unsteadiness / SteadyBelow, 0, MostForSteadiness) : 0);
        return sharpness < SlowWaveBelow ? float.MinValue : Math.Max(score, LongBlockScore + 2 * (clarity - SureClarity));
    }

    /// <summary>The best likeness to one of the two beats on either side.</summary>
    private static float Kinship(List<Candidate> beats, int index, ShapeBook shapes)
    {
        var own = shapes.ShapeOf(beats[index]);
        float best = 0;
        for (int other = Math.Max(0, index - 2); other <= Math.Min(beats.Count - 1, index + 2); other++)
        {
            best = other == index ? best : Math.Max(best, shapes.Fit(beats[other], own).Likeness);
        }

        return best;
    }

    private static float Sharpness(Candidate beat, LeadView[] leads) =>
        0.5f * MathF.Log(leads.Max(lead => lead.Fast.PeakAt(beat.Cell) / lead.Slow.PeakAt(beat.Cell)));

    private static float Unsteadiness(List<Candidate> beats, int index) => index == 0 || index == beats.Count - 1
        ? 1
        : (float)Math.Abs(Math.Log(
            (beats[index + 1].Centre - beats[index].Centre) / (beats[index].Centre - beats[index - 1].Centre)));
}
