using Leadweave.Core.Recordings;
using Leadweave.Devices.Acquisition;
using Leadweave.Devices.Boards;
using Leadweave.Emulator;
using Leadweave.Emulator.Hearts;
using Leadweave.Emulator.Links;

namespace Leadweave.Accuracy;

internal static class VirtualRecording
{
    /// <summary>What <c>leadweave record --device virtual:FILE --fast</c> records.</summary>
    public static Recording Of(Recording source, StudyPlan plan, int seed = 1)
    {
        var options = new VirtualBoardOptions { Heart = new RecordedHeart(source), Seed = seed };
        using var link = new VirtualLink(new VirtualBoard(options), isFast: true);
        var board = new BoardConnection(link);
        board.Open(CancellationToken.None);
        var study = new StudyAssembler();
        new Recorder(board, plan, study).Record(CancellationToken.None);
        return study.ToRecording();
    }
}
