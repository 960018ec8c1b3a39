namespace Leadweave.Formats.Tests.Flac;

public sealed class FlacTests : FileTest
{
    [Theory]
    [InlineData(16, 1, "-0")]
    [InlineData(16, 2, "-8")]
    [InlineData(16, 2, "-2")]
    [InlineData(8, 3, "-5")]
    [InlineData(24, 2, "-8")]
    [InlineData(24, 8, "--blocksize=1000")]
    public void What_the_reference_encoder_writes_is_decoded_exactly(int bits, int channels, string setting)
    {
        // Stretches that bring out each kind of subframe and of stereo coding.
        var random = new Random(bits);
        int top = (1 << bits - 1) - 1;
        int[] wave = Made.Counts(40000);
        int Sample(int channel, int i) => (i / 5000) switch
        {
            0 => 5,
            1 => random.Next(-top, top),
            2 => wave[i] / 16 * 4,
            3 => wave[i] / 5 + (channel == 0 ? random.Next(9) : 0),
            4 => wave[i] / 5 + (channel == 1 ? random.Next(9) : 0),
            5 => wave[i] / 5 + (channel == 1 ? 3 : -3) * (i * 7919 % 5),
            _ => (int)(0.9 * top * Math.Sin(i / (9.0 + channel))),
        };
        int[][] signals = [.. Enumerable.Range(0, channels)
            .Select(channel => Enumerable.Range(0, 39001).Select(i => Sample(channel, i)).ToArray())];

        var segments = RecordingFile.Read(WriteRecord(Folder, signals, bits, setting)).Segments;
        Assert.Equal(channels, segments.Count);
        Assert.All(segments, (segment, channel) =>
            Same.Values([.. signals[channel].Select(count => (double)count)], segment.CountsOf(), 0));
    }

    [Fact]
    public void A_cut_off_stream_gives_its_whole_frames()
    {
        string header = WriteRecord(Folder, [Made.Counts(3000)], 16, "--blocksize=1000");
        Put("r.dat", File.ReadAllBytes(Folder.File("r.dat"))[..^10]);
        var recording = RecordingFile.Read(header);
        Assert.Equal(2000, recording.Segments.Single().Length);
        Assert.Contains("cut off", recording.Warnings.Single());
    }

    internal static string WriteRecord(ScratchFolder folder, int[][] signals, int bits, params string[] settings)
    {
        var interleaved = Enumerable.Range(0, signals[0].Length).SelectMany(i => signals.Select(signal => signal[i]));
        File.WriteAllBytes(
            folder.File("raw"), [.. interleaved.SelectMany(count => BitConverter.GetBytes(count)[..(bits / 8)])]);
        var result = OutsideTool.Run(
            "flac",
            ["--force-raw-format", "--endian=little", "--sign=signed", $"--channels={signals.Length}",
                $"--bps={bits}", "--sample-rate=96000",
                "--no-padding", .. settings, "-o", folder.File("r.dat"), folder.File("raw")]);
        Assert.True(result.ExitCode == 0, result.Error);
        File.WriteAllLines(
            folder.File("r.hea"),
            [$"r {signals.Length} 500 {signals[0].Length}", .. signals.Select(_ => $"r.dat {500 + bits} 200")]);
        return folder.File("r.hea");
    }
}
