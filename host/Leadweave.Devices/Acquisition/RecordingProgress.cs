namespace Leadweave.Devices.Acquisition;

/// <summary>Where a recording stands.</summary>
/// <param name="Step">The lead's place in the current run, from 1.</param>
/// <param name="TakenS">How much of the lead has arrived; 0 while it settles.</param>
/// <param name="Silence">How long the board has been silent, once that is worth telling; otherwise null.</param>
internal sealed record RecordingProgress(
    string Lead, int Step, int Steps, bool IsRetake, double TakenS, double? PlannedS, TimeSpan? Silence)
{
    /// <summary>The lead is only shown, until the operator chooses what to take.</summary>
    public bool IsWaiting { get; init; }

    /// <summary>Null where the instrument does not measure it.</summary>
    public double? BatteryV { get; init; }

    /// <summary>For the whole study so far.</summary>
    public LinkCounts Link { get; init; } = new();
}
