using Leadweave.Firmware.Settings;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Tests.Released;

/// <summary>What the first release stored on a board. Every later one must boot from it, so it never changes.</summary>
public class Version1Tests
{
    private const string Settings = "F5EC01FF1AE507000000010002681000001C0C000000000000054C6162203300BBD420FB";

    [Fact]
    public void The_settings_are_used()
    {
        var slots = new FlashSlots();
        slots.Slots[0] = Convert.FromHexString(Settings);

        var hello = new Identity(new(slots), 1, [.. "unnamed"u8]).Hello;

        Assert.Equal("Lab 3"u8, hello.NameUtf8);
        Assert.Equal(
            (SamplerKind.Mcp3208, 3100, ResetCause.Requested),
            (hello.Sampler, hello.Scale.NanovoltsPerCount, hello.ResetCause));
    }
}
