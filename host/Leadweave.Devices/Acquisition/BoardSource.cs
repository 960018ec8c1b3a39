using Leadweave.Devices.Boards;
using Leadweave.Devices.Links;

namespace Leadweave.Devices.Acquisition;

/// <summary>A board behind any link, of which it disposes.</summary>
internal sealed class BoardSource(IDeviceLink link, TimeSpan patience) : IStudySource
{
    private readonly BoardConnection board = new(link) { Patience = patience };

    public string? Resource { get; init; } = link.Name;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public SourceIdentity Open(CancellationToken stop)
    {
        var hello = board.Open(stop);
        return new(hello.Description, hello.IsSimulated) { Warnings = Warnings };
    }

    public IRecorder CreateRecorder(StudyPlan plan, IStudySink sink, Supervision supervision) =>
        new Recorder(board, plan, sink)
        {
            Progress = supervision.Progress,
            Signal = supervision.Signal,
            Requests = supervision.Requests,
        };

    public void Dispose() => link.Dispose();
}
