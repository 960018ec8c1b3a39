using Leadweave.Core;
using Leadweave.Devices.Acquisition;
using Leadweave.Devices.Boards;
using Leadweave.Emulator.Hearts;
using Leadweave.Emulator.Links;

namespace Leadweave.Emulator;

/// <summary>The virtual board: the real firmware source on a model of the subject, the circuit and the link.</summary>
public static class VirtualDevice
{
    /// <summary>Starts a virtual board in this process. All that it records is marked as simulated.</summary>
    /// <exception cref="FormatException">The message names the fault that is written wrongly.</exception>
    /// <exception cref="LeadweaveException">The source holds no ECG, or the faults let no answer through.</exception>
    public static EcgDevice Open(VirtualDeviceOptions? options = null)
    {
        options ??= new();
        var heart = options.Source is { } source ? new RecordedHeart(source) : null;
        var board = new VirtualBoard(
            new() { Heart = heart, Seed = options.Seed, Faults = Faults.Parse(options.Faults ?? "") });
        return new(
            new BoardSource(new VirtualLink(board, options.IsFast), BoardConnection.DefaultPatience)
            {
                Warnings = heart?.Warnings ?? [],
                Resource = null,
            },
            CancellationToken.None);
    }
}
