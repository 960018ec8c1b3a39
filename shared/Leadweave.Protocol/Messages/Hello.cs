namespace Leadweave.Protocol.Messages
{
    internal enum ResetCause
    {
        Unknown = 0,
        PowerOn = 1,
        Requested = 2,
        UnhandledException = 3,
        LowVoltage = 4,
    }

    internal enum SamplerKind
    {
        Internal = 0,
        Mcp3208 = 1,
        I2s = 2,
    }

    /// <summary>
    /// What a board is, what it can do, and how its counts become volts. Sent at boot and on request.
    /// </summary>
    internal sealed class Hello : IMessage
    {
        public const int MaxNameBytes = 24;
        public const int MaxResetDetailBytes = 96;

        private const int SimulatedBit = 1;
        private const int CalibratedBit = 2;
        private const int FallenBackBit = 4;

        public MessageType Type => MessageType.Hello;

        /// <summary>Drawn at random at each boot.</summary>
        public int BootId { get; set; }

        public bool IsSimulated { get; set; }

        /// <summary>Whether the gain was measured on this board. Otherwise it is the design's nominal gain.</summary>
        public bool IsCalibrated { get; set; }

        public ResetCause ResetCause { get; set; }

        /// <summary>The sampler in use.</summary>
        public SamplerKind Sampler { get; set; }

        /// <summary>The sampler that the settings ask for.</summary>
        public SamplerKind StoredSampler { get; set; }

        /// <summary>Whether the internal converter is in use because the stored sampler hung or failed.</summary>
        public bool HasFallenBack { get; set; }

        public int FirmwareMajor { get; set; }

        public int FirmwareMinor { get; set; }

        public int FirmwarePatch { get; set; }

        public int MaxRateOneChannelHz { get; set; }

        /// <summary>0 where the sampler has one channel only.</summary>
        public int MaxRateThreeChannelsHz { get; set; }

        public int RingBytes { get; set; }

        public CountScale Scale { get; set; } = new(0, 0, 0, 0);

        public byte[] NameUtf8 { get; set; } = new byte[0];

        public byte[] ResetDetailUtf8 { get; set; } = new byte[0];

        public void Write(PayloadWriter writer)
        {
            writer.Int32(BootId);
            writer.Byte(
                (IsSimulated ? SimulatedBit : 0) | (IsCalibrated ? CalibratedBit : 0)
                | (HasFallenBack ? FallenBackBit : 0));
            writer.Byte((int)ResetCause);
            writer.Byte((int)Sampler);
            writer.Byte((int)StoredSampler);
            writer.Byte(FirmwareMajor);
            writer.Byte(FirmwareMinor);
            writer.Byte(FirmwarePatch);
            writer.UInt16(MaxRateOneChannelHz);
            writer.UInt16(MaxRateThreeChannelsHz);
            writer.UInt16(RingBytes);
            writer.Int32(Scale.NanovoltsPerCount);
            writer.UInt16(Scale.ZeroCount);
            writer.UInt16(Scale.ClipLowCount);
            writer.UInt16(Scale.ClipHighCount);
            writer.Text(NameUtf8, MaxNameBytes);
            writer.Text(ResetDetailUtf8, MaxResetDetailBytes);
        }

        public void Read(PayloadReader reader)
        {
            BootId = reader.Int32();
            int flags = reader.Byte();
            IsSimulated = (flags & SimulatedBit) != 0;
            IsCalibrated = (flags & CalibratedBit) != 0;
            HasFallenBack = (flags & FallenBackBit) != 0;
            ResetCause = (ResetCause)reader.Byte();
            Sampler = (SamplerKind)reader.Byte();
            StoredSampler = (SamplerKind)reader.Byte();
            FirmwareMajor = reader.Byte();
            FirmwareMinor = reader.Byte();
            FirmwarePatch = reader.Byte();
            MaxRateOneChannelHz = reader.UInt16();
            MaxRateThreeChannelsHz = reader.UInt16();
            RingBytes = reader.UInt16();
            Scale = new CountScale(reader.Int32(), reader.UInt16(), reader.UInt16(), reader.UInt16());
            NameUtf8 = reader.Text();
            ResetDetailUtf8 = reader.Text();
            reader.Require(Scale.NanovoltsPerCount != 0);
        }
    }
}
