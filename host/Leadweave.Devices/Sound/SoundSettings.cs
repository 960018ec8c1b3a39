using Leadweave.Core.Recordings;
using Leadweave.Core.Sound;

namespace Leadweave.Devices.Sound;

/// <summary>How an analog instrument is wired to the sound card. The defaults find out what they can.</summary>
internal sealed record SoundSettings
{
    public SoundOptions Signal { get; init; } = new();

    /// <summary>From a calibration step. Without it the study is uncalibrated.</summary>
    public double? CountsPerMillivolt { get; init; }

    public SignalKind Kind { get; init; }

    public double ToneLevel { get; init; } = LeadTones.DefaultLevel;

    /// <summary>Null for the output that has the input's name, or else the default one.</summary>
    public string? ToneOutput { get; init; }

    public int AudioRateHz { get; init; } = Playable.DefaultRateHz;
}
