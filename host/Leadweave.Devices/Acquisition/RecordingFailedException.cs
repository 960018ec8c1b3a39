using Leadweave.Core;
using Leadweave.Core.Recordings;

namespace Leadweave.Devices.Acquisition;

/// <summary>The device or its link failed during a recording. What had arrived is not lost.</summary>
public sealed class RecordingFailedException : LeadweaveException
{
    internal RecordingFailedException(LeadweaveException failure, Recording recording)
        : base(failure.Cause, failure.Remedy, failure) => Recording = recording;

    /// <summary>All that was recorded until the failure, which its warnings name.</summary>
    public Recording Recording { get; }
}
