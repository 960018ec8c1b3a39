using System.Text;
using System.Text.RegularExpressions;
using Leadweave.Firmware.Settings;
using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;
using Leadweave.Testing;

namespace Leadweave.Firmware.Tests.Settings;

public partial class SettingsStoreTests
{
    private static bool Save(FlashSlots slots, int number)
    {
        var store = new SettingsStore(slots);
        store.Current.NameUtf8 = Encoding.UTF8.GetBytes(new string('n', 1 + number * 7 % 20));
        store.Current.Sampler = (SamplerKind)(number % 3);
        store.Current.NanovoltsPerCount[0] = 4000 + number;
        return store.TrySave();
    }

    private static (int, SamplerKind, int) Loaded(FlashSlots slots)
    {
        var loaded = new SettingsStore(slots).Current;
        return (loaded.NameUtf8.Length, loaded.Sampler, loaded.NanovoltsPerCount[0]);
    }

    [Theory]
    [InlineData("cut short")]
    [InlineData("over the old bytes")]
    [InlineData("over erased flash")]
    public void Power_lost_at_any_byte_of_any_write_leaves_the_old_settings_or_the_new(string tear)
    {
        for (int earlierWrites = 0; earlierWrites < 4; earlierWrites++)
        {
            bool wasWhole = false;
            for (int bytes = 0; !wasWhole; bytes++)
            {
                var (slots, uncut) = (new FlashSlots(), new FlashSlots());
                Assert.All(Enumerable.Range(1, earlierWrites), number => Assert.True(Save(slots, number)));
                Save(uncut, 5);
                var before = Loaded(slots);
                slots.Outcome = (old, written) =>
                {
                    wasWhole = bytes == written.Length;
                    byte[] rest = tear == "cut short" ? [] : tear == "over the old bytes" ? old
                        : [.. Enumerable.Repeat<byte>(0xFF, 200)];
                    return [.. written.Take(bytes), .. rest.Skip(bytes)];
                };

                bool isSaved = Save(slots, 5);

                Assert.True(isSaved || !wasWhole);
                Assert.Equal(isSaved ? Loaded(uncut) : before, Loaded(slots));

                // A second loss, in the write after the first, must not take the last sound record.
                var survivor = Loaded(slots);
                slots.Outcome = (_, _) => [];
                Assert.False(Save(slots, 6));
                Assert.Equal(survivor, Loaded(slots));
            }
        }
    }

    [Fact]
    public void Settings_that_have_not_changed_are_not_written_again()
    {
        var slots = new FlashSlots();

        Assert.True(Save(slots, 1) && Save(slots, 1) && Save(slots, 1));

        Assert.Equal(1, slots.Writes);
    }

    [Fact]
    public void The_generation_may_wrap()
    {
        var slots = new FlashSlots();
        slots.Slots[0] = new FrameEncoder().Encode(new StoredSettings { Generation = int.MaxValue });

        Assert.True(Save(slots, 1) && Save(slots, 2));
    }

    [Fact]
    public void A_record_of_another_version_is_passed_over()
    {
        var slots = new FlashSlots();
        Save(slots, 1);
        var before = Loaded(slots);

        slots.Slots[1] = new FrameEncoder()
            .Encode(new StoredSettings { Generation = 9 }, StoredSettings.FormatVersion + 1);

        Assert.Equal(before, Loaded(slots));
    }

    [Fact]
    public void The_documented_record_is_read_and_written()
    {
        string hex = RecordBlock().Match(File.ReadAllText(Repository.PathOf("docs", "firmware.md"))).Groups[1].Value;
        var slots = new FlashSlots();
        slots.Slots[1] = Convert.FromHexString(string.Concat(hex.Where(char.IsAsciiHexDigit)));

        var stored = new SettingsStore(slots).Current;

        Assert.Equal(
            (7, SamplerKind.Mcp3208, ResetCause.Requested), (stored.Generation, stored.Sampler, stored.ResetCause));
        Assert.Equal([4200, 3100, 0], stored.NanovoltsPerCount);
        Assert.Equal("Lab 3"u8, stored.NameUtf8);
        Assert.Equal(slots.Slots[1], new FrameEncoder().Encode(stored, StoredSettings.FormatVersion));
    }

    [GeneratedRegex(@"^# Settings:.*\n((?:[0-9A-F]{2}\s+)+)", RegexOptions.Multiline)]
    private static partial Regex RecordBlock();
}
