using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Settings
{
    /// <summary>
    /// All that a board keeps without power. The layout is a released format: fields are only ever appended.
    /// </summary>
    internal sealed class StoredSettings : IMessage
    {
        public const int FormatVersion = 1;
        public const int Samplers = 3;

        /// <summary>A frame type that never goes over a link.</summary>
        public MessageType Type => (MessageType)0xFF;

        /// <summary>One more with each write.</summary>
        public int Generation { get; set; }

        public SamplerKind Sampler { get; set; }

        /// <summary>Set while I2S is open. If it is still set at boot, I2S may have hung the board.</summary>
        public bool IsI2sSuspect { get; set; }

        /// <summary>What the firmware noted before it restarted the board; unknown where it did not.</summary>
        public ResetCause ResetCause { get; set; }

        /// <summary>By sampler, because each has its own error. 0 where it was not measured.</summary>
        public int[] NanovoltsPerCount { get; } = new int[Samplers];

        public byte[] NameUtf8 { get; set; } = new byte[0];

        public byte[] ResetDetailUtf8 { get; set; } = new byte[0];

        public void Write(PayloadWriter writer)
        {
            writer.Int32(Generation);
            writer.Byte((int)Sampler);
            writer.Byte(IsI2sSuspect ? 1 : 0);
            writer.Byte((int)ResetCause);
            for (int sampler = 0; sampler < Samplers; sampler++)
            {
                writer.Int32(NanovoltsPerCount[sampler]);
            }

            writer.Text(NameUtf8, Hello.MaxNameBytes);
            writer.Text(ResetDetailUtf8, Hello.MaxResetDetailBytes);
        }

        public void Read(PayloadReader reader)
        {
            Generation = reader.Int32();
            Sampler = (SamplerKind)reader.Byte();
            IsI2sSuspect = (reader.Byte() & 1) != 0;
            ResetCause = (ResetCause)reader.Byte();
            for (int sampler = 0; sampler < Samplers; sampler++)
            {
                NanovoltsPerCount[sampler] = reader.Int32();
            }

            NameUtf8 = reader.Text();
            ResetDetailUtf8 = reader.Text();
        }
    }
}
