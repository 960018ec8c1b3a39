using System.Text;

namespace Leadweave.Formats.Tests.Edf;

public sealed class EdfTests : FileTest
{
    [Theory]
    [InlineData("r.edf")]
    [InlineData("r.bdf")]
    public void BioSig_reads_the_same_samples(string name) =>
        Same.AsBioSigReads(
            Made.Twelve(5000), Save(Made.WithEverything(Made.Twelve(5000)), name), Folder.File("out.csv"));

    [Fact]
    public void BioSig_sees_the_annotations_the_gaps_and_the_simulated_mark()
    {
        string events =
            OutsideTool.Run("save2gdf", "-JSON", Save(Made.WithEverything(Made.Sequential()), "r.edf")).Output;
        Assert.All(["Quill coughs", "No signal", "SIMULATED"], text => Assert.Contains(text, events));
    }

    [Fact]
    public void An_interrupted_file_has_gaps_between_its_records()
    {
        var recording = RecordingFile.Read(
            Put("r.edf", Plus("EDF+D", "3", "+10.25", "+10.75", "+20.25\x14\x14\0+20.5\x15" + "2\x14Stand up")));
        Assert.Equal(
            [("II", 0, 8, 8), ("Resp", 0, 2, 2), ("II", 10, 8, 4), ("Resp", 10, 2, 1L)],
            recording.Segments.Select(segment => (segment.Lead, segment.StartS, segment.RateHz, segment.Length)));
        Assert.Equal(["II"], recording.Leads);
        Same.Values([0.6, 0.7, 0.8, 0.9], recording.Segments[2].ToArray());
        Assert.Equal(
            (0, 1000),
            (recording.Segments[0].Calibration.ClipLowCount, recording.Segments[0].Calibration.ClipHighCount));
        Assert.Equal([new(10.25, "Stand up") { DurationS = 2 }], recording.Annotations);
        Assert.Equal(new DateTimeOffset(2031, 7, 19, 13, 46, 6, 250, TimeSpan.Zero), recording.StartedAt);
    }

    [Fact]
    public void A_recorder_that_never_wrote_its_count_loses_nothing() =>
        Assert.Equal(8, RecordingFile.Read(Put("r.edf", Plus("EDF+C", "-1", "+0", "+0.5"))).Segments[0].Length);

    [Fact]
    public void Records_that_overlap_are_refused() =>
        Assert.Contains("record 2 starts before", Refusal(Put("r.edf", Plus("EDF+D", "2", "+5", "+1"))));

    [Fact]
    public void An_absurd_header_is_refused()
    {
        byte[] bytes = Plus("EDF+C", "99999999", "+0");
        "99999999"u8.CopyTo(bytes.AsSpan(256 + 3 * 216));
        Assert.Contains("limit", Refusal(Put("r.edf", bytes)));
    }

    [Fact]
    public void Text_that_the_header_cannot_hold_gets_a_warning() => Assert.Contains(
        RecordingFile.Write(Made.Twelve() with { Subject = new("Иван") }, Folder.File("r.edf")).Warnings, warning =>
            warning.Contains("ASCII"));

    /// <summary>Half-second records of four ECG samples, one of breathing, and annotations.</summary>
    private static byte[] Plus(string variant, string records, params string[] lists)
    {
        static string Fields(int width, params string[] texts) =>
            string.Concat(texts.Select(text => text.PadRight(width)));
        string header = Fields(8, "0") + Fields(80, "X X X X", "Startdate 19-JUL-2031 X X X")
            + Fields(8, "19.07.31", "13.45.56", "1024")
            + Fields(44, variant) + Fields(8, records, "0.5") + Fields(4, "3")
            + Fields(16, "ECG II", "Resp", "EDF Annotations") + Fields(80, "", "", "")
            + Fields(8, "uV", "", "", "500", "0", "-1", "1500", "1", "1", "0", "0", "-32768", "1000", "1", "32767")
            + Fields(80, "", "", "") + Fields(8, "4", "1", "20") + Fields(32, "", "", "");
        return [.. Encoding.ASCII.GetBytes(header), .. lists.SelectMany(list =>
            Made.Int16([100, 200, 300, 400, 1])
                .Concat(Encoding.ASCII.GetBytes((list + "\x14\x14").PadRight(40, '\0'))))];
    }
}
