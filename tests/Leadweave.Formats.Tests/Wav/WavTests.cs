namespace Leadweave.Formats.Tests.Wav;

public sealed class WavTests : FileTest
{
    [Theory]
    [InlineData(1, 8, "817E", 1, -2, 127)]
    [InlineData(1, 16, "0100FEFF", 1, -2, 32767)]
    [InlineData(1, 24, "010000FEFFFF", 1, -2, 8388607)]
    [InlineData(1, 32, "01000000FEFFFFFF", 1, -2, 2147483647)]
    [InlineData(3, 32, "0000003F000080BE", 0.5, -0.25, 1)]
    [InlineData(3, 64, "000000000000E03F000000000000D0BF", 0.5, -0.25, 1)]
    public void Each_sample_format_is_read_plain_or_extensible(
        int tag, int bits, string frame, double left, double right, double fullScale)
    {
        foreach (bool isExtensible in new[] { false, true })
        {
            var segments = RecordingFile.Read(
                Put("r.wav", Stereo(tag, bits, Convert.FromHexString(frame), isExtensible))).Segments;
            Assert.Equal(
                [("Left", left), ("Right", right)],
                segments.Select(segment => (segment.Lead, segment.ToArray().Single())));
            Assert.Equal(
                (48000, null, fullScale),
                (segments[0].RateHz, segments[0].Calibration.Unit, segments[0].Calibration.ClipHighCount));
        }
    }

    [Fact]
    public void A_recorder_that_never_wrote_its_length_loses_nothing() =>
        Assert.Equal(
            2,
            RecordingFile.Read(Put("r.wav", [.. Stereo(1, 16, []), .. Made.Int16([1, 2, 3, 4])])).Segments[0].Length);

    [Fact]
    public void A_float_that_is_no_number_is_a_gap()
    {
        byte[] samples = [.. new[] { 0.1f, 0, float.NaN, 0, 0.2f, 0 }.SelectMany(BitConverter.GetBytes)];
        Assert.Equal(
            2,
            RecordingFile.Read(Put("r.wav", Stereo(3, 32, samples))).Segments.Count(segment => segment.Lead == "Left"));
    }

    [Fact]
    public void Compressed_audio_is_refused() =>
        Assert.Contains("PCM", Refusal(Put("r.wav", Stereo(0x55, 16, [1, 2, 3, 4]))));

    [Fact]
    public void A_legend_does_not_outlive_an_edit_of_the_audio()
    {
        byte[] bytes = File.ReadAllBytes(Save(new([Made.Lead("II")]), "r.wav"));
        Made.Int32(1000).CopyTo(bytes, bytes.Length - 2004);
        Assert.Null(RecordingFile.Read(Put("r.wav", bytes[..^1000])).Segments.Single().Calibration.Unit);
    }

    private static byte[] Stereo(int tag, int bits, byte[] samples, bool isExtensible = false)
    {
        byte[] format =
        [
            .. Made.Int16([isExtensible ? 0xFFFE : tag, 2]), .. Made.Int32(48000, 12000 * bits),
            .. Made.Int16([bits / 4, bits]),
            .. isExtensible ? Made.Int16([22, bits, 3, 0, tag, 0, 0, 0, 0, 0, 0, 0]) : [],
        ];
        return
        [
            .. "RIFF\0\0\0\0WAVEJUNK"u8, .. Made.Int32(1), 0, 0, .. "fmt "u8, .. Made.Int32(format.Length), .. format,
            .. "data"u8, .. Made.Int32(samples.Length), .. samples,
        ];
    }
}
