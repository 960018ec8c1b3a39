using Leadweave.Core.Beats;
using Leadweave.Core.Waves;
using Leadweave.Core.Weaving;

namespace Leadweave.Core.Analysis;

/// <summary>Turns the beats of all strips into the list that a user sees.</summary>
internal static class BeatList
{
    public static List<Beat> Joined(IEnumerable<Take> takes) => [.. takes.SelectMany(take => take.Beats)];

    /// <summary>The take with the shapes of its beats as the weave judged them against the other leads.</summary>
    public static Take Rejudged(Take take, IReadOnlyDictionary<double, bool> isDominantAt)
    {
        int unusedShape = take.Beats.Select(beat => beat.Shape).DefaultIfEmpty().Max() + 1;
        return isDominantAt.Count == 0 ? take : take with { Beats = [.. take.Beats.Select(Rejudge)] };

        Beat Rejudge(Beat beat) =>
            isDominantAt.TryGetValue(beat.TimeS, out bool isDominant) && isDominant != (beat.Shape == 0)
                ? beat with { Shape = isDominant ? 0 : unusedShape }
                : beat;
    }

    /// <param name="waves">One for each beat, where they were measured.</param>
    public static AnalyzedBeat[] Describe(IReadOnlyList<Beat> beats, WaveBoundaries[]? waves = null) =>
    [
        .. beats.Select((beat, i) => new AnalyzedBeat
        {
            TimeS = beat.TimeS,
            Class = beat.IsNoisy ? BeatClass.Noisy
                : beat.Shape != 0 ? BeatClass.Ectopic
                : beat.IsPremature ? BeatClass.Premature
                : BeatClass.Dominant,
            RrMs = i == 0 || beat.FollowsBreak ? null : 1000 * (beat.TimeS - beats[i - 1].TimeS),
            POnS = waves?[i].POnS.Value,
            POffS = waves?[i].POffS.Value,
            QrsOnS = waves?[i].QrsOnS.Value,
            QrsOffS = waves?[i].QrsOffS.Value,
            TOffS = waves?[i].TOffS.Value,
        }),
    ];
}
