using Leadweave.Core.Recordings;
using Leadweave.Devices.Acquisition;
using Leadweave.Emulator;

namespace Leadweave.Accuracy;

internal static class VirtualRecording
{
    /// <summary>What <c>leadweave record --device virtual:FILE --fast</c> records.</summary>
    public static Recording Of(Recording source, StudyPlan plan, int seed = 1)
    {
        using var device = VirtualDevice.Open(new() { Source = source, Seed = seed, IsFast = true });
        return device.Record(plan);
    }
}
