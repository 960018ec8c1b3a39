using System.Text;
using CsCheck;
using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;

namespace Leadweave.Protocol.Tests.Framing;

public class FramingTests
{
    private static readonly Gen<byte[]> AnyFrame =
        Gen.Byte.Array[1, Samples.MaxWords].Select(Gen.Int[0, 1_000_000], (bytes, sequence) =>
    {
        var samples = new Samples { Sequence = sequence, WordCount = bytes.Length };
        bytes.CopyTo(samples.Words, 0);
        return new FrameEncoder().Encode(samples);
    });

    private static List<byte[]> Decode(IEnumerable<byte> stream, int pieceBytes, int budgetBytes = int.MaxValue)
    {
        var decoder = new FrameDecoder();
        List<byte[]> frames = [];
        foreach (byte[] piece in stream.Chunk(pieceBytes))
        {
            Assert.Equal(piece.Length, decoder.Append(piece, 0, piece.Length));
            for (DecodeResult result; (result = decoder.Next(budgetBytes)) != DecodeResult.NeedsBytes;)
            {
                if (result == DecodeResult.Frame)
                {
                    frames.Add(new byte[decoder.FrameLength]);
                    decoder.CopyFrame(frames[^1]);
                }
            }
        }

        return frames;
    }

    [Fact]
    public void A_frame_sealed_in_slices_is_the_same_frame()
    {
        var status = new Status { ClockUs = 1L << 40, SamplesTaken = -5 };
        var encoder = new FrameEncoder();
        encoder.Begin(status);
        int slices = 1;
        while (!encoder.TrySeal(7))
        {
            slices++;
        }

        Assert.Equal(8, slices);
        Assert.Equal(new FrameEncoder().Encode(status), encoder.Bytes[..encoder.Length]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(Frame.MaxBytes)]
    public void Frames_after_boot_text_survive_any_packet_size(int pieceBytes)
    {
        byte[] text = Encoding.ASCII.GetBytes("rst:0x1 (POWERON_RESET),boot:0x13\r\n");
        AnyFrame.Array[1, 8].Sample(
            frames => Assert.Equal(frames, Decode([.. text, .. frames.SelectMany(frame => frame)], pieceBytes)),
            seed: "0000000000a1");
    }

    [Fact]
    public void Garbage_and_cut_frames_never_hide_a_whole_frame()
    {
        var rubbish = Gen.OneOf(
            Gen.Byte.Array[0, 300],
            AnyFrame.SelectMany(frame => Gen.Int[1, frame.Length - Frame.CrcBytes].Select(length => frame[..length])));
        Gen.Select(rubbish.Select(AnyFrame).Array[1, 8], Gen.Int[1, Frame.MaxBytes], Gen.Int[1, 40]).Sample(
            (pairs, pieceBytes, budgetBytes) =>
            {
                // A cut frame is given up only when enough bytes have followed it.
                byte[] stream =
                    [.. pairs.SelectMany(pair => pair.Item1.Concat(pair.Item2)), .. new byte[Frame.MaxBytes]];
                Assert.Equal(pairs.Select(pair => pair.Item2), Decode(stream, pieceBytes, budgetBytes));
            },
            seed: "0000000000a2",
            iter: 500);
    }

    [Fact]
    public void No_flipped_bit_gets_through_or_harms_the_next_frame()
    {
        byte[] frame = new FrameEncoder().Encode(new Status { Run = 7 });
        for (int bit = 0; bit < 8 * frame.Length; bit++)
        {
            byte[] damaged = [.. frame];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));

            Assert.Equal([frame], Decode([.. damaged, .. frame], 20));
        }
    }

    [Fact]
    public void A_frame_of_another_version_is_delivered_with_its_version()
    {
        byte[] frame = new FrameEncoder().Encode(new Query(MessageType.GetHello), version: 9);
        var decoder = new FrameDecoder();
        decoder.Append(frame, 0, frame.Length);

        Assert.Equal(DecodeResult.Frame, decoder.Next());
        Assert.Equal(9, decoder.Version);
    }
}
