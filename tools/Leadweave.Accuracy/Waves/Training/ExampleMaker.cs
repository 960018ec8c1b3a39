using System.Numerics.Tensors;
using Leadweave.Core.Recordings;
using Leadweave.Core.Waves.Model;

namespace Leadweave.Accuracy.Waves.Training;

/// <summary>
/// Makes endless training examples from a hundred hearts. Left as they are, the network would learn them by heart,
/// so their waves are exchanged, scaled, stretched and then degraded as poor instruments degrade them.
/// </summary>
internal sealed class ExampleMaker(IReadOnlyList<LudbRecord> records, Dice dice)
{
    private const double DrawnShare = 0.12, GraftShare = 0.3, FastShare = 0.1;

    // Lead II is the one that single-lead instruments take most often.
    private const double LeadIIShare = 0.1;

    // A rare shape is picked more often than its share of the beats.
    private readonly MarkedBeats[] groups = [.. records.SelectMany(MarkedBeats.Of)
        .SelectMany(group => Enumerable.Repeat(group, Math.Min(group.Count, 4)))];

    public Example Next()
    {
        var example = Pick();
        foreach (var onset in (Boundary[])[Boundary.POn, Boundary.TOn])
        {
            if (dice.Chance(GraftShare))
            {
                Reshaping.Graft(example, Pick(), onset);
            }
        }

        Reshaping.Rescale(example, dice);
        bool isFast = dice.Chance(FastShare);
        example = Reshaping.Stretch(example, isFast ? dice.Between(0.6, 1) : dice.Factor(0.1), dice);
        if (isFast)
        {
            Reshaping.Repeat(example, dice.Between(-0.03, 0.15));
        }

        Degrading.Apply(example, dice);
        return example;
    }

    /// <summary>
    /// A drawn beat, or a template of all of a group's beats or of a few; of height 1 and either way up.
    /// </summary>
    private Example Pick()
    {
        var group = groups[dice.Next(groups.Length)];
        int[] beats = [.. Enumerable.Range(0, group.Count)];
        dice.Shuffle(beats);
        int lead = dice.Chance(LeadIIShare) ? LudbRecord.LeadII : dice.Next(LeadNames.Twelve.Count);
        var example = dice.Chance(DrawnShare)
            ? DrawnBeat.Make(dice)
            : group.Template(lead, dice.Chance(0.6) ? beats : beats.Take(dice.Next(1, 5)));
        float height = NetworkInput.QrsHeight(example.Values.AsSpan(example.Extra));
        TensorPrimitives.Divide(example.Values, Math.Max(height, 1e-6f) * dice.Sign(), example.Values);
        return example;
    }
}
