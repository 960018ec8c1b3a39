namespace Leadweave.Core.Beats.Detection;

/// <summary>The beats of one block, whose <see cref="Beat.Shape"/> is still an index into its own classes.</summary>
internal sealed record BlockBeats(Beat[] Beats, ShapeClass[] Classes);

/// <summary>Gives like shapes in different blocks the same number, and 0 to the dominant one.</summary>
internal static class ShapeCatalog
{
    private const float SameShape = 0.85f;

    /// <summary>Only the shapes seen last are compared, which bounds the work on a week of signal.</summary>
    private const int MostRemembered = 24;

    /// <summary>
    /// Where the strip's dominant shape has less than this share of a block, as after a change of posture, the best
    /// shape of that block stands in for it.
    /// </summary>
    private const double LeastDominantShare = 0.15;

    public static Beat[][] Number(BlockBeats[] blocks)
    {
        List<Entry> all = [], recent = [];
        var entries = Array.ConvertAll(blocks, block => Enter(block, all, recent));
        int rank = 0;
        foreach (var entry in all.OrderByDescending(entry => entry.Standing))
        {
            entry.Rank = rank++;
        }

        return [.. blocks.Zip(entries, Renumber)];
    }

    private static Entry[] Enter(BlockBeats block, List<Entry> all, List<Entry> recent)
    {
        var entries = new Entry[block.Classes.Length];
        for (int index = 0; index < entries.Length; index++)
        {
            var shape = block.Classes[index];
            var entry =
                recent.FindLast(known => !entries.Contains(known) && known.Latest.Correlation(shape) >= SameShape);
            if (entry is null)
            {
                all.Add(entry = new Entry { Latest = shape });
            }

            (entries[index], entry.Latest) = (entry, shape);
            entry.Standing += Standing(block.Beats, index) * shape.Sharpness;
        }

        recent.RemoveAll(entries.Contains);
        recent.AddRange(entries.Reverse());
        recent.RemoveRange(0, Math.Max(0, recent.Count - MostRemembered));
        return entries;
    }

    /// <summary>
    /// The time spent waiting for the clean beats of a shape. Ectopic beats come early and are blunt, so by this and
    /// by sharpness they lose even in a bigeminy.
    /// </summary>
    private static double Standing(Beat[] beats, int shape)
    {
        double usualS = beats.Length > 1 ? (beats[^1].TimeS - beats[0].TimeS) / (beats.Length - 1) : 1;
        double sumS = 0;
        for (int i = 0; i < beats.Length; i++)
        {
            double waitS = i == 0 || beats[i].FollowsBreak ? usualS : beats[i].TimeS - beats[i - 1].TimeS;
            sumS += beats[i].Shape != shape ? 0 : Math.Min(waitS, 1.5 * usualS) * (beats[i].IsNoisy ? 0.1 : 1);
        }

        return sumS;
    }

    private static Beat[] Renumber(BlockBeats block, Entry[] entries)
    {
        int[] counts = new int[entries.Length];
        foreach (var beat in block.Beats)
        {
            counts[beat.Shape]++;
        }

        var dominant = entries.Where((_, index) => counts[index] >= LeastDominantShare * block.Beats.Length)
            .MinBy(entry => entry.Rank) ?? entries.MinBy(entry => entry.Rank);
        foreach (ref var beat in block.Beats.AsSpan())
        {
            beat = beat with { Shape = entries[beat.Shape] == dominant ? 0 : entries[beat.Shape].Rank };
        }

        return block.Beats;
    }

    private sealed class Entry
    {
        public required ShapeClass Latest { get; set; }

        public double Standing { get; set; }

        public int Rank { get; set; }
    }
}
