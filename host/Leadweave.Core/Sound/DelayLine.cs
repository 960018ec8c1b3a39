namespace Leadweave.Core.Sound;

/// <summary>The latest values of a stream, always in one piece, so that a filter is one dot product.</summary>
internal sealed class DelayLine<T>(int length)
    where T : struct
{
    private readonly T[] twice = new T[2 * length];
    private int oldest;

    /// <summary>The oldest comes first.</summary>
    public ReadOnlySpan<T> Values => twice.AsSpan(oldest, length);

    public T Middle => twice[oldest + length / 2];

    public void Push(T value)
    {
        twice[oldest] = twice[oldest + length] = value;
        oldest = oldest + 1 == length ? 0 : oldest + 1;
    }
}
