using Leadweave.Core;

namespace Leadweave.Formats.Files;

/// <summary>The bytes of a file, on demand and from any thread. No handle stays open between reads.</summary>
internal sealed class InputFile
{
    /// <summary>The most that one <see cref="View"/> should ask for. A file up to this size is read at once.</summary>
    public const int BlockBytes = 4 << 20;

    /// <summary>Opening the file costs about as much as copying this many bytes.</summary>
    private const int ReadAheadBytes = 128 << 10;

    // Interleaved leads ask for the same bytes one after the other, so each thread keeps its last block.
    [ThreadStatic]
    private static (InputFile? Owner, long Offset, int Count, byte[]? Bytes) lastBlock;

    private readonly byte[]? whole;
    private readonly string fullPath;

    public InputFile(string path)
    {
        (Path, fullPath) = (path, System.IO.Path.GetFullPath(path));
        using var stream = OpenStream();
        if (!stream.CanSeek)
        {
            throw new LeadweaveException("It is a pipe or a device.", "Save its content to a file first.");
        }

        Length = stream.Length;
        if (Length <= BlockBytes)
        {
            whole = new byte[Length];
            stream.ReadExactly(whole);
        }
    }

    /// <summary>Content that was unpacked from the file at <paramref name="path"/>.</summary>
    public InputFile(string path, byte[] content) =>
        (Path, fullPath, whole, Length) = (path, path, content, content.Length);

    public string Path { get; }

    public long Length { get; }

    public Stream OpenStream() =>
        whole is not null
            ? new MemoryStream(whole, writable: false)
            : new FileStream(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);

    /// <summary>The whole file, for a format that is parsed in memory.</summary>
    public byte[] ReadAll(int limitBytes)
    {
        Limits.Check(Length, limitBytes, "bytes");
        return whole ?? File.ReadAllBytes(fullPath);
    }

    /// <summary>Up to <paramref name="count"/> bytes, fewer at the end. Valid until this thread's next view.</summary>
    public ReadOnlySpan<byte> View(long offset, int count)
    {
        count = (int)Math.Clamp(Length - offset, 0, count);
        if (count == 0 || whole is not null)
        {
            return count == 0 ? [] : whole.AsSpan((int)offset, count);
        }

        ref var last = ref lastBlock;
        if (last.Owner != this || offset < last.Offset || offset + count > last.Offset + last.Count)
        {
            int filled = (int)Math.Min(Math.Max(count, ReadAheadBytes), Length - offset);
            byte[] bytes = last.Bytes?.Length >= filled ? last.Bytes : new byte[filled + filled / 4];
            last = default;
            Fill(bytes.AsSpan(0, filled), offset);
            last = (this, offset, filled, bytes);
        }

        return last.Bytes.AsSpan((int)(offset - last.Offset), count);
    }

    private void Fill(Span<byte> bytes, long offset)
    {
        try
        {
            using var handle = File.OpenHandle(fullPath, share: FileShare.ReadWrite | FileShare.Delete);
            for (int done = 0; done < bytes.Length;)
            {
                int read = RandomAccess.Read(handle, bytes[done..], offset + done);
                done += read > 0 ? read : throw new EndOfStreamException();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new LeadweaveException(
                $"{Path} changed or went away while it was being read.", "Leave it in place and try again.", error);
        }
    }
}
