using System.Globalization;

namespace Leadweave.Formats.Tests.Csv;

public sealed class CsvWriterTests : FileTest
{
    [Fact]
    public void Simultaneous_leads_are_columns_and_a_gap_is_empty() => Assert.Equal(
        ["time_s,I,II", "0,0.0025,-1", "0.002,0,", "0.004,-0.005,2.5", "1,,0.1"],
        Rows(Lead("I", 0, 1, 0, -2), Lead("MLII", 0, -400), Lead("MLII", 0.004, 1000), Lead("MLII", 1, 40)));

    [Fact]
    public void A_sequential_study_is_a_row_for_each_sample() => Assert.Equal(
        ["time_s,lead,mV", "0,I,0.0025", "0.002,I,0.005", "3.141593,V1,0.0075"],
        Rows(Lead("I", 0, 1, 2), Lead("V1", Math.PI, 3)));

    [Fact]
    public void Counts_are_never_passed_off_as_millivolts() =>
        Assert.Equal(
            ["time_s,II [counts]", "0,512"], Rows(Lead("II", 0, 512) with { Calibration = Calibration.Unknown }));

    [Fact]
    public void The_same_samples_give_the_same_rows_however_they_are_cut_and_in_any_locale()
    {
        var whole = Made.Lead("II", 0.25, rateHz: 499.98);
        string[] expected = Rows(whole);
        var locale = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        locale.NumberFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" };
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = locale;
        try
        {
            Assert.Equal(expected, Rows(whole.Slice(0, 333), whole.Slice(333, 667)));
            Assert.All(["r.csv", "r.hea", "r.edf", "r.dcm", "r.wav"], name =>
                Same.Signal(new([whole]), RecordingFile.Read(Save(new([whole]), name)), 1e-6, 0.001));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("@SUM(A1)")]
    [InlineData("a,=cmd|x")]
    [InlineData("a; -2+3")]
    [InlineData("a,\"=1\"")]
    [InlineData("+a\t=1")]
    public void Text_never_becomes_a_formula_and_comes_back_as_it_was(string text)
    {
        foreach (double secondStartS in new[] { 0, 1.0 })
        {
            var recording = new Recording([Lead(text, 0, 1, 2, 3), Lead(
                "b", secondStartS, 1, 2, 3)])
            { Subject = new(text), Notes = "x\n" + text };
            string path = Save(recording, "r.csv");
            Assert.DoesNotMatch(@"(?m)(^|[,;\t])[ ""]*[=+\-@]", File.ReadAllText(path));
            var back = RecordingFile.Read(path);
            Assert.Equal((text, "x\n" + text, text), (back.Subject?.Id, back.Notes, back.Leads[0]));
        }
    }

    [Fact]
    public void Intervals_come_back() =>
        Assert.Equal(
            [812.5, 790], RecordingFile.Read(Save(new([]) { RrIntervalsMs = [812.5, 790] }, "r.csv")).RrIntervalsMs);

    private static Segment Lead(string name, double startS, params int[] counts) =>
        new(name, startS, 500, SampleSource.From(counts), Made.Scale);

    private string[] Rows(params Segment[] segments) =>
        [.. File.ReadLines(Save(new(segments), "r.csv")).Where(line => !line.StartsWith('#'))];
}
