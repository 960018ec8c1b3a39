namespace Leadweave.Core.Sound;

/// <summary>Lets overlapping windows move forward over audio that arrives in blocks of any length.</summary>
/// <param name="first">The first position, at or before 0. The audio is silent before 0.</param>
internal sealed class SlidingAudio(int first)
{
    private float[] held = new float[-first];
    private long start = first;
    private int count = -first;
    private int passed;

    public void Append(ReadOnlySpan<float> block)
    {
        held.AsSpan(passed..count).CopyTo(held);
        (start, count, passed) = (start + passed, count - passed, 0);
        if (held.Length < count + block.Length)
        {
            Array.Resize(ref held, 2 * (count + block.Length));
        }

        block.CopyTo(held.AsSpan(count));
        count += block.Length;
    }

    /// <summary>The window at a position, or nothing until all of it has come. What precedes it is let go.</summary>
    public ReadOnlySpan<float> MoveTo(long position, int length)
    {
        passed = (int)(position - start);
        return passed + length <= count ? held.AsSpan(passed, length) : [];
    }
}
