using Leadweave.Core;
using Leadweave.Devices.Boards;
using Leadweave.Protocol.Messages;

namespace Leadweave.Devices.Acquisition;

/// <summary>
/// Records a study from an open board, in as many runs as it takes: a lead that was lost or clipped is taken again,
/// and a board that restarted or gave up is started anew.
/// </summary>
internal sealed class Recorder(BoardConnection board, StudyPlan plan, IStudySink sink)
{
    private const int MaxFruitlessRuns = 3;

    private readonly StudyLedger ledger = new(plan);
    private readonly StudyClock clock = new();

    public Action<RecordingProgress>? Progress { get; init; }

    public LinkCounts Link { get; private set; } = new();

    /// <summary>Returns when the study is complete or stopped; true unless a stop cut a planned length short.</summary>
    /// <exception cref="LeadweaveException">It cannot go on. The sink holds all that arrived.</exception>
    public bool Record(CancellationToken stop)
    {
        try
        {
            return RunUntilDone(stop);
        }
        finally
        {
            ledger.Settle(sink);
            ReportLosses();
            sink.Flush();
        }
    }

    private bool RunUntilDone(CancellationToken stop)
    {
        int fruitlessRuns = 0;
        while (ledger.NextRun() is { } next)
        {
            long receivedBefore = ledger.SamplesReceived;
            var identity = board.Identity!;
            switch (Run(next, stop))
            {
                case RunOutcome.Stopped:
                    return plan.SecondsPerLead is null;
                case RunOutcome.Completed:
                    ledger.NoteCompletedRun();
                    break;
                case RunOutcome.BoardRestarted when !TryMeetAgain(identity, stop):
                    return plan.SecondsPerLead is null;
            }

            fruitlessRuns = ledger.SamplesReceived > receivedBefore ? 0 : fruitlessRuns + 1;
            if (fruitlessRuns == MaxFruitlessRuns)
            {
                throw new LeadweaveException(
                    Link.BoardRestarts >= MaxFruitlessRuns
                        ? $"The board on {board.Name} keeps restarting ({board.Identity!.ResetPhrase})."
                        : $"The board on {board.Name} answers, but none of its samples arrive.",
                    "Check its battery and the link, and record again.");
            }
        }

        return true;
    }

    private RunOutcome Run(Start next, CancellationToken stop)
    {
        var recorder = new RunRecorder(board, next, ledger, clock, sink, Progress);
        var run = new BoardRun(board, next, recorder);
        try
        {
            return run.Execute(stop);
        }
        finally
        {
            Link = Link with
            {
                FramesResent = Link.FramesResent + run.FramesResent,
                SamplesLost = Link.SamplesLost + recorder.SamplesLost,
                SamplesMissed = Link.SamplesMissed + (uint)(run.Status?.SamplesMissed ?? 0),
                Reconnects = board.Reconnects,
            };
        }
    }

    private bool TryMeetAgain(Hello before, CancellationToken stop)
    {
        Link = Link with { BoardRestarts = Link.BoardRestarts + 1 };
        Hello now;
        try
        {
            now = board.Ask<Hello>(new Query(MessageType.GetHello), _ => true, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return false;
        }

        if (now.Name != before.Name || now.IsSimulated != before.IsSimulated)
        {
            throw new LeadweaveException(
                $"Another board, {now.Name}, has taken the place of {before.Name} on {board.Name}.",
                "Record again with one board.");
        }

        sink.Warn(clock.LatestS is { } atS
            ? FormattableString.Invariant(
                $"The board restarted after {atS:0.0} s ({now.ResetPhrase}); the pause is timed by the computer's clock")
            : $"The board restarted before its first sample ({now.ResetPhrase})");
        return true;
    }

    private void ReportLosses()
    {
        if (Link.SamplesLost > 0)
        {
            sink.Warn($"{Link.SamplesLost} samples were lost on the link and could not be sent again");
        }

        if (Link.SamplesMissed > 0)
        {
            sink.Warn($"The board was held up and missed {Link.SamplesMissed} samples");
        }
    }
}
