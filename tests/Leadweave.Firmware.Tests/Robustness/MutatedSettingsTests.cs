using Leadweave.Firmware.Settings;
using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;
using Leadweave.Testing.Robustness;

namespace Leadweave.Firmware.Tests.Robustness;

/// <summary>The settings are frames too. A board that could not boot from them could never be given others.</summary>
public class MutatedSettingsTests
{
    [Fact]
    public Task A_board_boots_from_any_record_and_takes_new_settings() => Abuse.Run(random =>
    {
        var encoder = new FrameEncoder();
        byte[] Record(int generation, byte[] name) =>
            encoder.Encode(new StoredSettings { Generation = generation, NameUtf8 = name });
        (byte[] older, byte[] newer) = (Record(6, [.. "older"u8]), Record(7, [.. "newer"u8]));
        for (int records = Abuse.Size(quick: 50_000, full: 1_000_000); records > 0; records--)
        {
            var slots = new FlashSlots();
            slots.Slots[0] = older;
            slots.Slots[1] = random.Next(2) == 0 ? random.Forge(newer, newer) : random.Damage(newer, newer);
            bool isSound = Envelope.FramesIn(slots.Slots[1]).Count > 0;

            var identity = new Identity(new(slots), 1, [.. "unnamed"u8]);

            Assert.True(isSound || identity.Hello.NameUtf8.AsSpan().SequenceEqual("older"u8));
            Assert.Single(Envelope.FramesIn(encoder.Encode(identity.Hello)));
            var rename = new Configure { Fields = SettingFields.Name, NameUtf8 = [.. "renamed"u8] };
            Assert.Equal(AckResult.Accepted, identity.Configure(rename));
            Assert.Equal("renamed"u8, new SettingsStore(slots).Current.NameUtf8);
        }
    });
}
