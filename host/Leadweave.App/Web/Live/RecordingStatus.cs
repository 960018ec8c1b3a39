using Leadweave.Devices.Acquisition;

namespace Leadweave.App.Web.Live;

internal enum RecordingState
{
    Connecting,
    Recording,
    Ended,
    Failed,
}

/// <summary>A recording as the API shows it. These names are released: add to them, and never rename one.</summary>
internal sealed record RecordingStatus(
    string Id, string Device, string Protocol, ScanAdvance Advance, string? SubjectId)
{
    public RecordingState State { get; init; }

    public string? Error { get; init; }

    /// <summary>Once it is over: whether the archive has a study under <see cref="Id"/>.</summary>
    public bool? Stored { get; init; }

    public bool Simulated { get; init; }

    public string? Lead { get; init; }

    public bool Waiting { get; init; }

    public double TakenS { get; init; }

    public double? PlannedS { get; init; }

    public double? HeartRateBpm { get; init; }

    public SignalQuality? Quality { get; init; }

    /// <summary>Of the latest take of each lead.</summary>
    public IReadOnlyDictionary<string, SignalQuality> LeadQualities { get; init; } =
        new Dictionary<string, SignalQuality>();

    public double? BatteryV { get; init; }

    public bool BatteryLow { get; init; }

    public bool Silent { get; init; }

    public LinkCounts Link { get; init; } = new();
}
