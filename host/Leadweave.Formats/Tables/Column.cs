using System.Runtime.InteropServices;
using Leadweave.Core.Recordings;
using Microsoft.Win32.SafeHandles;

namespace Leadweave.Formats.Tables;

/// <summary>The numbers of one column, which grows as the table is read. NaN stands for a missing one until it is cut out.</summary>
internal sealed class Column(ColumnStore store) : SampleSource
{
    private const int ChunkLength = 1 << 13;

    private readonly List<(double[]? Values, long Offset)> chunks = [];
    private readonly List<double> tail = [];
    private bool holdsIntegers = true;

    public override long Length => (long)chunks.Count * ChunkLength + tail.Count;

    public override bool HoldsIntegers => holdsIntegers;

    public long Missing { get; private set; }

    /// <summary>The number of unbroken runs of values.</summary>
    public long Runs { get; private set; }

    public double Last { get; private set; } = double.NaN;

    public void Add(double value)
    {
        bool isMissing = double.IsNaN(value);
        Missing += isMissing ? 1 : 0;
        Runs += !isMissing && double.IsNaN(Last) ? 1 : 0;
        holdsIntegers &= isMissing || value == (int)value;
        tail.Add(Last = value);
        if (tail.Count == ChunkLength)
        {
            chunks.Add(store.Keep(CollectionsMarshal.AsSpan(tail)));
            tail.Clear();
        }
    }

    protected override void ReadCore(long start, Span<double> destination)
    {
        while (!destination.IsEmpty)
        {
            (int chunk, int first) = ((int)(start / ChunkLength), (int)(start % ChunkLength));
            var part = destination[..Math.Min(destination.Length, ChunkLength - first)];
            if (chunk < chunks.Count && chunks[chunk].Values is null)
            {
                store.Fetch(chunks[chunk].Offset + first * sizeof(double), part);
            }
            else
            {
                (chunk < chunks.Count ? chunks[chunk].Values : CollectionsMarshal.AsSpan(tail)).Slice(first, part.Length).CopyTo(part);
            }

            destination = destination[part.Length..];
            start += part.Length;
        }
    }
}

/// <summary>
/// Holds a table's numbers in memory up to a budget, and beyond it in a temporary file that has no name any more. The
/// file goes when the last column does.
/// </summary>
internal sealed class ColumnStore(long budgetBytes = 96 << 20)
{
    private SafeFileHandle? spill;
    private long usedBytes;

    public (double[]? Values, long Offset) Keep(ReadOnlySpan<double> values)
    {
        long offset = usedBytes - budgetBytes;
        usedBytes += values.Length * sizeof(double);
        if (offset < 0)
        {
            return (values.ToArray(), 0);
        }

        if (spill is null)
        {
            string path = Path.GetTempFileName();
            spill = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
            File.Delete(path);
        }

        RandomAccess.Write(spill, MemoryMarshal.AsBytes(values), offset);
        return (null, offset);
    }

    public void Fetch(long offset, Span<double> destination)
    {
        for (var bytes = MemoryMarshal.AsBytes(destination); !bytes.IsEmpty;)
        {
            int read = RandomAccess.Read(spill!, bytes, offset) is > 0 and var count ? count : throw new EndOfStreamException();
            bytes = bytes[read..];
            offset += read;
        }
    }
}
