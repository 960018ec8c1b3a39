namespace Leadweave.Formats.Tests.Wfdb;

public sealed class WfdbTests : FileTest
{
    [Theory]
    [InlineData(8, "05FD80", 5, 2, -126)]
    [InlineData(16, "0100FEFF0001", 1, -2, 256)]
    [InlineData(24, "010000FEFFFF000001", 1, -2, 65536)]
    [InlineData(32, "01000000FEFFFFFF00000001", 1, -2, 16777216)]
    [InlineData(61, "0001FFFE0100", 1, -2, 256)]
    [InlineData(80, "817EFF", 1, -2, 127)]
    [InlineData(160, "0180FE7F0081", 1, -2, 256)]
    [InlineData(212, "01F0FE0001", 1, -2, 256)]
    [InlineData(310, "0208FC47", 1, -2, 257)]
    [InlineData(311, "01F81F10", 1, -2, 257)]
    public void Each_sample_format_is_decoded(int format, string bytes, int first, int second, int third)
    {
        Put("r.dat", Convert.FromHexString(bytes));
        Assert.Equal([first, second, third], Read($"r 1 250\nr.dat {format}").Segments.Single().CountsOf());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Format_212_reads_alike_from_any_sample(int signals)
    {
        var random = new Random(1);
        int[] counts = [.. Enumerable.Range(0, 120).Select(_ => random.Next(-2047, 2048))];
        Put("r.dat", [.. counts.Chunk(2).SelectMany(pair =>
            new[] { (byte)pair[0], (byte)(pair[0] >> 8 & 15 | pair[1] >> 8 << 4), (byte)pair[1] })]);
        var segments = Read($"r {signals} 360" + string.Concat(Enumerable.Repeat("\nr.dat 212", signals))).Segments;
        for (int start = 0; start < 5; start++)
        {
            Assert.All(segments, (segment, index) => Assert.Equal(
                counts.Where((_, i) => i % signals == index).Skip(start).Select(count => (double)count),
                segment.Slice(start, segment.Length - start).CountsOf()));
        }
    }

    [Fact]
    public void Offset_skew_and_several_samples_a_frame_apply_together()
    {
        Put("r.dat", [9, 9, 9, .. Made.Int16([1, 10, 11, 2, 12, 13, 3, 14, 15])]);
        var segments = Read("r 2 100 3\nr.dat 16:1+3 2(1)/uV\nr.dat 16x2+3 4/V").Segments;
        Same.Values([0.0005, 0.001], segments[0].ToArray());
        Assert.Equal([2500, 2750, 3000, 3250, 3500, 3750], segments[1].ToArray());
        Assert.Equal([100, 200], segments.Select(segment => segment.RateHz));
    }

    [Fact]
    public void Missing_samples_are_gaps_and_the_converters_range_is_kept()
    {
        Put("r.dat", Made.Int16([1, -32768, -32768, 4, 5]));
        var segments = Read("r 1 100 5\nr.dat 16 200 11 1024").Segments;
        Assert.Equal([(0, 1), (0.03, 2L)], segments.Select(segment => (segment.StartS, segment.Length)));
        Assert.Equal((0, 2047), (segments[0].Calibration.ClipLowCount, segments[0].Calibration.ClipHighCount));
    }

    [Fact]
    public void Segments_are_joined_and_a_null_segment_is_a_gap()
    {
        Put("a.dat", Made.Int16([1, 7, 2, 8]));
        Put("b.dat", Made.Int16([3, 4]));
        Put("a.hea", "a 2 100 2\na.dat 16 200 16 0 0 0 0 II\na.dat 16 200 16 0 0 0 0 V");
        Put("b.hea", "b 1 100 2\nb.dat 16 200 16 0 0 0 0 II");
        var segments = Read("r/5 2 100 16\nlayout 0\na 2\nb 2\n~ 10\nb 2").Segments;
        Assert.Equal([("II", 0), ("V", 0), ("II", 0.14)], segments.Select(segment => (segment.Lead, segment.StartS)));
        Assert.Equal([1, 2, 3, 4], segments[0].CountsOf());
        Assert.Equal([Folder.File("r.hea")], RecordingFile.FilesIn(Folder.Path));
    }

    [Theory]
    [InlineData("r.hea")]
    [InlineData("r.dat")]
    [InlineData("r")]
    public void A_record_opens_by_any_of_its_names(string name)
    {
        Save(Made.Twelve(), "r.hea");
        Same.Signal(Made.Twelve(), RecordingFile.Read(Folder.File(name)));
    }

    [Fact]
    public void A_wrong_checksum_is_a_warning()
    {
        Put("r.dat", Made.Int16([1, 2, 3]));
        Assert.Empty(Read("r 1 100 3\nr.dat 16 200 16 0 1 6 0 II").Warnings);
        Assert.Contains("checksum", Read("r 1 100 3\nr.dat 16 200 16 0 1 7 0 II").Warnings.Single());
    }

    [Fact]
    public void Any_annotator_is_read_with_long_steps_and_text()
    {
        Put("r.dat", Made.Int16([1]));
        Put("r.ii", Made.Int16([1 << 10 | 50, 59 << 10, 1, 0, 28 << 10 | 14, 63 << 10 | 2, '(' | 'N' << 8, 0]));
        Assert.Equal(
            [new(0.5, "N"), new(656, "+") { Note = "(N" }],
            RecordingFile.Read(Put("r.hea", "r 1 100\nr.dat 16"), new() { Annotator = "ii" }).Annotations);
    }

    [Theory]
    [InlineData("r 1 100\n../outside.dat 16")]
    [InlineData("r 1 100\n..\\outside.dat 16")]
    [InlineData("r 1 100\nOUTSIDE 16")]
    [InlineData("r 1 100\nlink.dat 16")]
    [InlineData("r/1 1 100\n../outside 2")]
    public void A_header_reads_nothing_outside_its_folder(string header)
    {
        string outside = Put("outside.dat", Made.Int16([1, 2]));
        Put("outside.hea", "outside 1 100\noutside.dat 16");
        Directory.CreateDirectory(Folder.File("in"));
        File.CreateSymbolicLink(Folder.File("in/link.dat"), outside);
        Assert.Contains("outside its folder", Refusal(Put("in/r.hea", header.Replace("OUTSIDE", outside))));
    }

    [Theory]
    [InlineData("r 2000000000 100\nr.dat 16", "limit")]
    [InlineData("r 1 100 99999999999999\nr.dat 16", "limit")]
    [InlineData("r 1 100\nr.dat 16x2000000000", "limit")]
    [InlineData("r 1 1e30\nr.dat 16", "rate")]
    [InlineData("r/1 1 100\nr 2", "has segments itself")]
    [InlineData("r 1 100\nr.dat 99", "format 99")]
    [InlineData("r 1 100\ngone.dat 16", "missing")]
    public void An_impossible_header_is_refused_by_name(string header, string expected)
    {
        Put("r.dat", Made.Int16([1, 2]));
        Assert.Contains(expected, Refusal(Put("r.hea", header)));
    }

    private Recording Read(string header) => RecordingFile.Read(Put("r.hea", header));
}
