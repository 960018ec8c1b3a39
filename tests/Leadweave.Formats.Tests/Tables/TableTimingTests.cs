using System.Globalization;

namespace Leadweave.Formats.Tests.Tables;

public sealed class TableTimingTests : FileTest
{
    [Theory]
    [InlineData(360, 3)]
    [InlineData(128, 3)]
    [InlineData(257, 4)]
    [InlineData(450, 3)]
    [InlineData(512, 3)]
    [InlineData(800, 3)]
    [InlineData(2000, 3)]
    [InlineData(499.98, 6)]
    [InlineData(500, 2)]
    public void Rounded_times_give_the_true_rate_and_no_gap(double rateHz, int decimals) =>
        Assert.Equal(rateHz, Assert.Single(
            Read("time_s", Enumerable.Range(0, 5000), i => $"{Math.Round(i / rateHz, decimals)}").Segments).RateHz);

    [Theory]
    [InlineData(360)]
    [InlineData(500)]
    [InlineData(1000)]
    public void One_lost_sample_is_a_gap_even_in_rounded_times(double rateHz)
    {
        var kept = Enumerable.Range(0, 5000).Where(i => i is not (1234 or (>= 3000 and < 3700)));
        var segments = Read("time_s", kept, i => $"{i / rateHz:0.000}").Segments;
        Assert.Equal(
            [(0, 1234), (1235, 1765), (3700, 1300L)],
            segments.Select(segment => (Math.Round(segment.StartS * rateHz, 6), segment.Length)));
    }

    [Theory]
    [InlineData("timestamp", 1, 1942235156)]
    [InlineData("timestamp", 1e3, 1942235156)]
    [InlineData("timestamp", 1e6, 1942235156)]
    [InlineData("timestamp", 1e9, 1942235156)]
    [InlineData("millis", 1e3, 17)]
    [InlineData("time", 1e6, 0)]
    public void The_unit_of_time_follows_from_its_steps(string heading, decimal perS, decimal startS)
    {
        var recording = Read(heading, Enumerable.Range(0, 3000), i => $"{(startS + i / 250m) * perS:0.###}");
        Assert.Equal((0, 250), (recording.Segments.Single().StartS, recording.Segments[0].RateHz));
        Assert.Equal(startS > 100 ? DateTimeOffset.FromUnixTimeSeconds((long)startS) : null, recording.StartedAt);
    }

    [Theory]
    [InlineData("HH:mm:ss.fff")]
    [InlineData("h:mm:ss.fff tt")]
    [InlineData("mm:ss.fff")]
    [InlineData("yyyy-MM-dd HH:mm:ss.fff")]
    [InlineData("yyyy-MM-ddTHH:mm:ss.fffzzz")]
    [InlineData("dd.MM.yyyy HH:mm:ss.fff")]
    [InlineData("d MMM yyyy HH:mm:ss.fff")]
    [InlineData("M/d/yyyy h:mm:ss.fff tt")]
    public void Clock_times_run_through_midnight(string format)
    {
        var start = new DateTimeOffset(2031, 1, 31, 23, 59, 55, TimeSpan.FromHours(2));
        string Clock(int i) => start.AddMilliseconds(4 * i).ToString(format, CultureInfo.InvariantCulture);
        var segment = Read("When", Enumerable.Range(0, 3000), i => $"{Clock(i)}").Segments.Single();
        Assert.Equal((0, 250, 3000), (segment.StartS, segment.RateHz, segment.Length));
    }

    [Fact]
    public void A_microsecond_timer_runs_through_its_wrap() =>
        Assert.Equal(500, Read("micros", Enumerable.Range(0, 3000), i =>
            $"{(uint)(4294000000 + 2000L * i)}").Segments.Single().RateHz);

    [Fact]
    public void Jitter_and_hiccups_are_no_gaps_but_a_loss_among_them_is()
    {
        var random = new Random(1);
        double LateS(int i) => i % 500 is >= 100 and < 110 ? (110 - i % 500) / 250.0 : 0.003 * random.NextDouble();
        var segments = Read("time_s", Enumerable.Range(0, 8000).Where(i => i is < 4000 or >= 4050), i =>
            $"{i / 250.0 + LateS(i):0.000000}").Segments;
        Assert.Equal([(4000, 250), (3950L, 250.0)], segments.Select(segment => (segment.Length, segment.RateHz)));
        Assert.Equal(4050 / 250.0, segments[1].StartS, 0.004);
    }

    [Fact]
    public void Rows_may_name_their_lead_in_any_order()
    {
        string rows = string.Concat(
            Enumerable.Range(0, 400).Select(i => Invariant($"{i};{(i % 2 == 0 ? "d2" : "vx")};{i / 2 * 4}\n")));
        var recording = ReadText("uV;Channel;ms\n" + rows);
        Assert.Equal(
            [("II", 250, 200), ("X", 250, 200L)],
            recording.Segments.Select(segment => (segment.Lead, segment.RateHz, segment.Length)));
        Assert.Equal(0.399, recording.Segments[1].ToArray()[^1], 1e-12);
    }

    [Theory]
    [InlineData("I,1\nI,2\nI,1\nII,3\nII,4\nII,3\n", true)]
    [InlineData("I,1\nII,3\nI,2\nII,4\nI,1\nII,3\n", false)]
    public void Without_times_the_order_of_rows_tells_a_sequential_study(string rows, bool isSequential) =>
        Assert.Equal(isSequential, ReadText("lead,mV\n" + rows, new() { RateHz = 500 }).IsSequential);

    [Fact]
    public void Time_that_runs_backwards_is_refused() => Assert.Contains(
        "backwards", Assert.Throws<LeadweaveException>(() =>
            Read("time_s", Enumerable.Range(0, 2000), i => $"{i % 1500 / 500.0}")).Message);

    [Fact]
    public void A_column_of_sample_numbers_gives_no_rate() =>
        Assert.Contains(
            "--rate",
            Assert.Throws<LeadweaveException>(() => Read("sample", Enumerable.Range(0, 2000), i => $"{i}")).Message);

    private Recording Read(string heading, IEnumerable<int> samples, Func<int, FormattableString> time) =>
        ReadText($"{heading},II (mV)\n" + string.Concat(
            samples.Select(i => Invariant($"{Invariant(time(i))},{i % 7 / 10.0}\n"))));
}
