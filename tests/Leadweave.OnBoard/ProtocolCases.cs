using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;
using nanoFramework.TestFramework;
using Assert = nanoFramework.TestFramework.Assert;

namespace Leadweave.OnBoard
{
    /// <summary>
    /// The protocol where the interpreter's arithmetic might differ from .NET's: signs, shifts and high bits.
    /// </summary>
    [TestClass]
    public static class ProtocolCases
    {
        [TestMethod]
        public static void The_crc_has_the_standard_check_value()
        {
            byte[] digits = { 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39 };

            int crc = Crc32.Finish(Crc32.Update(Crc32.Initial, digits, 0, digits.Length));

            Assert.AreEqual(unchecked((int)0xCBF43926), crc, "CRC");
        }

        [TestMethod]
        public static void Every_bit_of_every_width_comes_back()
        {
            for (int bit = 0; bit < 64; bit++)
            {
                long value = 1L << bit;
                var sent = new Status
                {
                    ClockUs = value,
                    RunStartUs = ~value,
                    BootId = (int)value,
                    SamplesTaken = ~(int)value,
                    BatteryMillivolts = (int)value & 0xFFFF,
                };
                var read = new Status();

                Assert.IsTrue(Decode(new FrameEncoder().Encode(sent), Frame.MaxBytes, read) == 1, "one frame");

                Assert.IsTrue(read.ClockUs == value && read.RunStartUs == ~value, "64 bits");
                Assert.AreEqual(sent.BootId, read.BootId, "32 bits");
                Assert.AreEqual(sent.SamplesTaken >> 28, read.SamplesTaken >> 28, "the sign of 32 bits");
                Assert.AreEqual(sent.BatteryMillivolts, read.BatteryMillivolts, "16 bits");
            }
        }

        [TestMethod]
        public static void The_longest_plan_survives_any_packet_size()
        {
            Start sent = Rig.Plan(2000);
            while (sent.StepCount < Start.MaxSteps)
            {
                sent.AddStep(sent.StepCount % 16, Start.MaxStepSamples - sent.StepCount, sent.StepCount % 2 == 0);
            }

            byte[] frame = new FrameEncoder().Encode(sent);
            for (int pieceBytes = 1; pieceBytes < frame.Length; pieceBytes += 19)
            {
                var read = new Start();

                Assert.AreEqual(1, Decode(frame, pieceBytes, read), "frames");

                byte[] again = new FrameEncoder().Encode(read);
                Assert.AreEqual(Fingerprint(frame), Fingerprint(again), "the plan as read");
            }
        }

        [TestMethod]
        public static void A_flipped_bit_loses_its_own_frame_only()
        {
            byte[] damaged = new FrameEncoder().Encode(new Ack { Run = 1 });
            byte[] sound = new FrameEncoder().Encode(new Ack { Run = 2 });
            for (int bit = 0; bit < 8 * damaged.Length; bit++)
            {
                byte[] stream = new byte[damaged.Length + sound.Length];
                damaged.CopyTo(stream, 0);
                sound.CopyTo(stream, damaged.Length);
                stream[bit / 8] ^= (byte)(1 << (bit % 8));
                var read = new Ack();

                Assert.AreEqual(1, Decode(stream, 20, read), "frames");
                Assert.AreEqual(2, read.Run, "run");
            }
        }

        // Without the frame's own CRC, with which every sound frame gives the same value.
        private static int Fingerprint(byte[] frame) =>
            Crc32.Update(Crc32.Initial, frame, 0, frame.Length - Frame.CrcBytes);

        private static int Decode(byte[] stream, int pieceBytes, IMessage message)
        {
            var decoder = new FrameDecoder();
            int frames = 0;
            for (int at = 0; at < stream.Length; at += pieceBytes)
            {
                decoder.Append(stream, at, pieceBytes < stream.Length - at ? pieceBytes : stream.Length - at);
                while (decoder.Next() == DecodeResult.Frame)
                {
                    frames += decoder.TryRead(message) ? 1 : 0;
                }
            }

            return frames;
        }
    }
}
