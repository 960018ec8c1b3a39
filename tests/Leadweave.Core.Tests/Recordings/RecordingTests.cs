using Leadweave.Core.Recordings;

namespace Leadweave.Core.Tests.Recordings;

public class RecordingTests
{
    private static Segment OneSecond(string lead, double startS) =>
        new(lead, startS, 100, SampleSource.From(new short[100]), Calibration.Millivolts);

    [Theory]
    [InlineData("D1", "I")]
    [InlineData("DI", "I")]
    [InlineData("Lead I", "I")]
    [InlineData("lead 2", "II")]
    [InlineData("MLII", "II")]
    [InlineData("AVR", "aVR")]
    [InlineData("ECG-aVR", "aVR")]
    [InlineData("-aVR", "-aVR")]
    [InlineData("vx", "X")]
    [InlineData("ECG V1", "V1")]
    [InlineData(" ECG2 ", "ECG2")]
    public void Lead_names_are_read_in_any_spelling(string spelling, string lead) =>
        Assert.Equal(lead, LeadNames.Canonical(spelling));

    [Fact]
    public void Leads_are_sequential_only_where_none_overlap()
    {
        Assert.True(new Recording([OneSecond("II", 1), OneSecond("I", 0)]).IsSequential);
        Assert.False(new Recording([OneSecond("I", 0), OneSecond("II", 0.5)]).IsSequential);
        Assert.False(new Recording([OneSecond("I", 0), OneSecond("I", 2)]).IsSequential);
    }

    [Fact]
    public void A_slice_keeps_its_time_and_calibration()
    {
        var segment = new Segment("I", 2, 10, SampleSource.From(new[] { 10, 12, 14, 16 }), new(0.5, 10, "mV"));

        var slice = segment.Slice(1, 2);

        Assert.Equal(2.1, slice.StartS, 9);
        Assert.Equal([1.0, 2.0], slice.ToArray());
        Assert.Throws<ArgumentOutOfRangeException>(() => slice.Read(1, new double[2]));
    }

    [Fact]
    public void A_missing_sample_cannot_be_stored_as_a_number() =>
        Assert.Throws<ArgumentException>(() => SampleSource.From(new[] { 1, double.NaN }));
}
