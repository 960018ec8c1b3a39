using Leadweave.Firmware.Sampling;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Settings
{
    /// <summary>
    /// What a board knows of itself: its hello, made at boot from the stored settings, and every change to those.
    /// Each change writes to flash and allocates, so none is made while sampling.
    /// </summary>
    internal sealed class Identity
    {
        // A scale further than this factor from the nominal one is a broken board or a mistake, not a calibration.
        private const int MaxGainError = 2;

        private readonly SettingsStore store;
        private readonly byte[] defaultNameUtf8;

        public Identity(SettingsStore store, int bootId, byte[] defaultNameUtf8)
        {
            this.store = store;
            this.defaultNameUtf8 = defaultNameUtf8;
            StoredSettings stored = store.Current;
            bool isUsable = stored.Sampler == SamplerKind.Mcp3208
                || (stored.Sampler == SamplerKind.I2s && !stored.IsI2sSuspect);
            Hello = new Hello
            {
                BootId = bootId,
                ResetCause = stored.ResetCause == ResetCause.Unknown ? ResetCause.PowerOn : stored.ResetCause,
                ResetDetailUtf8 = stored.ResetDetailUtf8,
                Sampler = isUsable ? stored.Sampler : SamplerKind.Internal,
                HasFallenBack = !isUsable && stored.Sampler != SamplerKind.Internal,
                FirmwareMajor = 0,
                FirmwareMinor = 1,
                FirmwarePatch = 0,
            };

            // The first name stays until a host gives another.
            stored.NameUtf8 = stored.NameUtf8.Length > 0 ? stored.NameUtf8 : defaultNameUtf8;

            // The note is about this boot only.
            NoteRestart(ResetCause.Unknown, new byte[0]);
        }

        public Hello Hello { get; }

        /// <summary>Leaves the reason for the next hello.</summary>
        public void NoteRestart(ResetCause cause, byte[] detailUtf8)
        {
            store.Current.ResetCause = cause;
            store.Current.ResetDetailUtf8 = detailUtf8;
            Save();
        }

        /// <summary>
        /// A board that never gets to clear this starts with the internal converter. False if not stored.
        /// </summary>
        public bool TryMarkI2sSuspect(bool isSuspect)
        {
            store.Current.IsI2sSuspect = isSuspect;
            return Save();
        }

        /// <summary>Gives up a sampler that failed at boot.</summary>
        public void FallBack()
        {
            Hello.Sampler = SamplerKind.Internal;
            Hello.HasFallenBack = true;
            Describe();
        }

        /// <summary>Stores all that the command sets, or nothing.</summary>
        public AckResult Configure(Configure command)
        {
            bool setsName = (command.Fields & SettingFields.Name) != 0;
            bool setsSampler = (command.Fields & SettingFields.Sampler) != 0;
            bool setsCalibration = (command.Fields & SettingFields.Calibration) != 0;
            if (command.Fields > (SettingFields.Name | SettingFields.Sampler | SettingFields.Calibration)
                || (setsName && !BoardNames.IsValid(command.NameUtf8))
                || (setsSampler && (int)command.Sampler >= StoredSettings.Samplers)
                || (setsCalibration && command.NanovoltsPerCount != 0 && !IsPlausible(command.NanovoltsPerCount)))
            {
                return AckResult.InvalidSettings;
            }

            StoredSettings stored = store.Current;
            if (setsName)
            {
                stored.NameUtf8 = command.NameUtf8;
            }

            if (setsSampler)
            {
                stored.Sampler = command.Sampler;
                stored.IsI2sSuspect = false;
            }

            if (setsCalibration)
            {
                stored.NanovoltsPerCount[(int)Hello.Sampler] = command.NanovoltsPerCount;
            }

            return Save() ? AckResult.Accepted : AckResult.StorageFailed;
        }

        private bool IsPlausible(int nanovoltsPerCount)
        {
            int nominal = NominalScales.Of(Hello.Sampler).NanovoltsPerCount;
            return nanovoltsPerCount >= nominal / MaxGainError && nanovoltsPerCount <= nominal * MaxGainError;
        }

        private bool Save()
        {
            bool isSaved = store.TrySave();
            Describe();
            return isSaved;
        }

        private void Describe()
        {
            StoredSettings stored = store.Current;
            CountScale nominal = NominalScales.Of(Hello.Sampler);
            int measured = stored.NanovoltsPerCount[(int)Hello.Sampler];
            Hello.IsCalibrated = measured != 0;
            Hello.Scale = measured == 0
                ? nominal
                : new CountScale(measured, nominal.ZeroCount, nominal.ClipLowCount, nominal.ClipHighCount);
            Hello.NameUtf8 = stored.NameUtf8.Length > 0 ? stored.NameUtf8 : defaultNameUtf8;
            Hello.StoredSampler = stored.Sampler;
        }
    }
}
