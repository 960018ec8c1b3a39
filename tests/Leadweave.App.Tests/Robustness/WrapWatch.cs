using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;

namespace Leadweave.App.Tests.Robustness;

/// <summary>Where a counter or a clock begins again, or would change its sign as a 32-bit integer.</summary>
internal enum Wrap
{
    MicrosecondsSign,
    Microseconds,
    BoardMilliseconds,
    HostMilliseconds,
    SampleIndexSign,
    SampleIndex,
    SamplesMissedSign,
    SamplesMissed,
    SequenceLimit,
    Run,
    Ring,
}

/// <summary>Reads a board's frames on their way, and notes each wrap that it sees crossed.</summary>
internal sealed class WrapWatch
{
    private readonly KnownBoard board;
    private readonly FrameDecoder decoder = new();
    private Samples? lastFrame;
    private Status? lastStatus;
    private double lastStatusAtMs = double.MaxValue;

    public WrapWatch(KnownBoard board) => (this.board, board.Deliver) = (board, See);

    public HashSet<Wrap> Crossed { get; } = [];

    private byte[] See(byte[] bytes)
    {
        decoder.Append(bytes, 0, bytes.Length);
        decoder.Next();
        if (decoder.Type == MessageType.Samples && new Samples() is var frame && decoder.TryRead(frame))
        {
            Compare(lastFrame ?? frame, frame);
            lastFrame = frame.Run != lastFrame?.Run || frame.Sequence > lastFrame.Sequence ? frame : lastFrame;
        }
        else if (decoder.Type == MessageType.Status && new Status() is var status && decoder.TryRead(status))
        {
            Compare(lastStatus ?? status, status);
            (lastStatus, lastStatusAtMs) = (status, board.Now.TotalMilliseconds);
        }

        return bytes;
    }

    private void Compare(Samples before, Samples now)
    {
        // A wrap counts only where the board was sampling, not where a stall has jumped over it.
        if (now.Run == before.Run && now.FirstIndex - before.FirstIndex is > 0 and < 10_000)
        {
            Note(before.ClockUs, now.ClockUs, Wrap.MicrosecondsSign, Wrap.Microseconds);
            Note(before.FirstIndex, now.FirstIndex, Wrap.SampleIndexSign, Wrap.SampleIndex);
        }
    }

    private void Compare(Status before, Status now)
    {
        if (now.Run == before.Run)
        {
            Note(before.SamplesMissed, now.SamplesMissed, Wrap.SamplesMissedSign, Wrap.SamplesMissed);
            Note(Wrap.BoardMilliseconds, Spans(before.ClockUs / 1000, now.ClockUs / 1000));
            Note(Wrap.HostMilliseconds, Spans(lastStatusAtMs, board.Now.TotalMilliseconds));
        }

        Note(Wrap.SequenceLimit, now is { End: RunEnd.SequenceLimit, NextSequence: > int.MaxValue - 8 });
        Note(Wrap.Run, (before.Run, now.Run) == (ushort.MaxValue, 1));
        Note(Wrap.Ring, now is { Run: 1, OldestSequence: > 0 });
    }

    private static bool Spans(double beforeMs, double nowMs) => beforeMs < 1L << 32 && nowMs >= 1L << 32;

    private void Note(int before, int now, Wrap sign, Wrap whole) =>
        Note(now < 0 ? sign : whole, before < 0 != now < 0);

    private void Note(Wrap wrap, bool isCrossed)
    {
        if (isCrossed)
        {
            Crossed.Add(wrap);
        }
    }
}
