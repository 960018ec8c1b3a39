using System.Numerics;

namespace Leadweave.Core.Recordings;

/// <summary>
/// Raw values as an instrument or file gave them, read block by block so that a week of signal need not fit in
/// memory. Every value is finite: a missing sample is the space between two segments. Reads may run in parallel.
/// </summary>
public abstract class SampleSource
{
    public abstract long Length { get; }

    /// <summary>Whether the values are converter counts, which an integer format can store without loss.</summary>
    public abstract bool HoldsIntegers { get; }

    /// <summary>Wraps the values without copying them; the caller must not change them afterwards.</summary>
    public static SampleSource From(ReadOnlyMemory<short> counts) => new MemorySource<short>(counts, true);

    /// <inheritdoc cref="From(ReadOnlyMemory{short})"/>
    public static SampleSource From(ReadOnlyMemory<int> counts) => new MemorySource<int>(counts, true);

    /// <inheritdoc cref="From(ReadOnlyMemory{short})"/>
    public static SampleSource From(ReadOnlyMemory<double> values)
    {
        foreach (double value in values.Span)
        {
            if (!double.IsFinite(value))
            {
                throw new ArgumentException("A sample is not finite. End the segment before it.", nameof(values));
            }
        }

        return new MemorySource<double>(values, false);
    }

    /// <summary>Fills all of <paramref name="destination"/> with the values from <paramref name="start"/> on.</summary>
    public void Read(long start, Span<double> destination)
    {
        CheckRange(start, destination.Length);
        ReadCore(start, destination);
    }

    public SampleSource Slice(long start, long length)
    {
        CheckRange(start, length);
        return length == Length ? this : new SliceSource(this, start, length);
    }

    /// <summary>Reads a range that is known to lie within the source.</summary>
    protected abstract void ReadCore(long start, Span<double> destination);

    private void CheckRange(long start, long length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, Length - start);
    }

    private sealed class MemorySource<T>(ReadOnlyMemory<T> values, bool holdsIntegers) : SampleSource
        where T : struct, INumberBase<T>
    {
        public override long Length => values.Length;

        public override bool HoldsIntegers => holdsIntegers;

        protected override void ReadCore(long start, Span<double> destination)
        {
            var source = values.Span.Slice((int)start, destination.Length);
            for (int i = 0; i < source.Length; i++)
            {
                destination[i] = double.CreateTruncating(source[i]);
            }
        }
    }

    private sealed class SliceSource(SampleSource whole, long offset, long length) : SampleSource
    {
        public override long Length => length;

        public override bool HoldsIntegers => whole.HoldsIntegers;

        protected override void ReadCore(long start, Span<double> destination) =>
            whole.ReadCore(offset + start, destination);
    }
}
