using Leadweave.Firmware.Hardware;
using Leadweave.Protocol.Framing;

namespace Leadweave.Firmware.Settings
{
    /// <summary>
    /// Keeps the settings in two slots, each a frame with its CRC. A write goes to the slot that does not hold the
    /// newest sound record, so losing power at any byte leaves either the old settings or the new ones.
    /// </summary>
    internal sealed class SettingsStore
    {
        private readonly ISettingsSlots slots;
        private int newestSlot;
        private byte[] newestRecord = new byte[0];

        public SettingsStore(ISettingsSlots slots)
        {
            this.slots = slots;
            Load();
        }

        /// <summary>Change these, then call <see cref="TrySave"/>.</summary>
        public StoredSettings Current { get; private set; } = new();

        /// <summary>False where the write did not take; <see cref="Current"/> is then what is stored.</summary>
        public bool TrySave()
        {
            // Flash wears out, and a host may repeat a command many times.
            if (AreEqual(Encode(), newestRecord))
            {
                return true;
            }

            Current.Generation++;
            byte[] record = Encode();
            slots.Write(1 - newestSlot, record);
            Load();
            return AreEqual(record, newestRecord);
        }

        private static bool AreEqual(byte[] first, byte[] second)
        {
            bool areEqual = first.Length == second.Length;
            for (int i = 0; areEqual && i < first.Length; i++)
            {
                areEqual = first[i] == second[i];
            }

            return areEqual;
        }

        private byte[] Encode() => new FrameEncoder().Encode(Current, StoredSettings.FormatVersion);

        private void Load()
        {
            StoredSettings? first = Read(0);
            StoredSettings? second = Read(1);

            // By their difference, so that a write after the highest generation still counts as the newer.
            newestSlot = first == null || (second != null && second.Generation - first.Generation > 0) ? 1 : 0;
            Current = (newestSlot == 0 ? first : second) ?? new StoredSettings();
            newestRecord = Encode();
        }

        private StoredSettings? Read(int slot)
        {
            byte[] bytes = slots.Read(slot);
            var decoder = new FrameDecoder();
            var settings = new StoredSettings();
            decoder.Append(bytes, 0, bytes.Length);
            return decoder.Next() == DecodeResult.Frame && decoder.Type == settings.Type
                && decoder.Version == StoredSettings.FormatVersion && decoder.TryRead(settings)
                ? settings
                : null;
        }
    }
}
