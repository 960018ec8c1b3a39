using Leadweave.Protocol;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Tests.Scanning;

public class ScanTests
{
    private static List<Samples> Taken(IEnumerable<IMessage> messages) =>
        [.. messages.OfType<Samples>().Where(frame => !frame.Marks.HasFlag(SampleMarks.Settling))];

    [Fact]
    public void Twelve_leads_are_switched_settled_and_taken_without_the_host()
    {
        var bench = new Bench();
        var plan = Bench.Plan(500, [.. Enumerable.Range(0, 12).Select(lead => (lead, 1500))]);
        plan.HostTimeoutS = 60;

        var messages = bench.Run(plan, 40);

        var frames = messages.OfType<Samples>().ToList();
        Assert.Equal(Enumerable.Range(0, frames.Count), frames.Select(frame => frame.Sequence));
        Assert.All(frames.Zip(frames.Skip(1)),
            pair => Assert.Equal(pair.First.FirstIndex + pair.First.SampleCount, pair.Second.FirstIndex));
        Assert.Equal(Enumerable.Repeat(1500, 12),
            Taken(frames).GroupBy(frame => frame.Lead).Select(lead => lead.Sum(frame => frame.SampleCount)));
        Assert.All(Taken(frames), frame => Assert.Equal(Bench.Zero + frame.Lead, frame.CountAt(0)));
        Assert.Equal([("address", 0), ("restore", 1), ("restore", 0), ("address", 1)],
            bench.Switches.Take(4).Select(change => (change.Pin, change.Value)));
        Assert.Equal(200_000, bench.Switches[2].AtUs - bench.Switches[1].AtUs, 2000.0);
        var last = Assert.IsType<Status>(messages[^1]);
        Assert.Equal((RunState.Idle, RunEnd.Completed, 18000), (last.State, last.End, last.SamplesTaken));
    }

    [Theory]
    [InlineData(700, 760, false)]
    [InlineData(5000, 2020, true)]
    public void It_waits_for_the_baseline_but_only_until_the_time_limit(
        int outOfRangeMs, int firstSampleMs, bool isUnsettled)
    {
        var bench = new Bench();
        bench.Signal = _ => bench.NowUs < 1000 * outOfRangeMs ? Bench.Zero + 600 : Bench.Zero;

        var first = Taken(bench.Run(Bench.Plan(500, (0, 100)), 3))[0];

        Assert.Equal(firstSampleMs, 2.0 * first.FirstIndex, 6.0);
        Assert.Equal(isUnsettled, first.Marks.HasFlag(SampleMarks.Unsettled));
    }

    [Fact]
    public void A_step_can_switch_without_fast_restore()
    {
        var bench = new Bench();
        var plan = Bench.Plan(500, (LeadTable.Shorted, 10));
        plan.AddStep(LeadTable.OneMillivolt, 10, skipsRestore: true);

        Assert.Equal([12, 13], Taken(bench.Run(plan, 1)).Select(frame => frame.Lead));
        Assert.Single(bench.Switches, change => change is (_, "restore", 1));
    }

    [Fact]
    public void Only_the_frame_with_a_count_at_the_limit_is_marked_clipped()
    {
        var bench = new Bench();
        bench.Signal = _ => bench.NowUs is > 500_000 and < 502_000 ? 2837 : Bench.Zero;

        var clipped =
            Assert.Single(Taken(bench.Run(Bench.Plan(500, (0, 500)), 2)), frame => frame.Marks == SampleMarks.Clipped);

        Assert.Contains(2837, Enumerable.Range(0, clipped.WordCount).Select(clipped.CountAt));
    }

    [Fact]
    public void A_stall_leaves_a_gap_and_a_late_sample_and_does_not_shift_time()
    {
        var bench = new Bench();
        long startUs = bench.Run(Bench.Plan(500, (0, 1000)), 0.1).OfType<Status>().First().RunStartUs;
        bench.Spin((startUs + 1_000_100 - bench.NowUs) / 1e6);
        bench.NowUs = startUs + 1_021_500;

        var frames = Taken(bench.Run(null, 2));

        var after = Assert.Single(frames, frame => frame.Marks == SampleMarks.Late);
        Assert.Equal((510, startUs + 1_021_500, 11), (after.FirstIndex, after.ClockUs, after.DelayStepsAt(0)));
        Assert.Equal(991, frames.Sum(frame => frame.SampleCount));
        Assert.Equal(1000, frames[^1].FirstIndex + frames[^1].SampleCount - frames[0].FirstIndex);
        Assert.Equal(9, bench.Status().SamplesMissed);
    }

    [Fact]
    public void A_count_from_the_end_of_a_stall_is_not_dated_before_it()
    {
        const int Stale = 1000;
        var bench = new Bench();
        bench.Signal = _ =>
        {
            bool stalls = bench.NowUs is > 500_000 and < 510_000;
            bench.NowUs += stalls ? 20_000 : 0;
            return stalls ? Stale : Bench.Zero;
        };

        var frames = Taken(bench.Run(Bench.Plan(500, (0, 500)), 2));

        Assert.DoesNotContain(
            Stale, frames.SelectMany(frame => Enumerable.Range(0, frame.WordCount).Select(frame.CountAt)));
        Assert.Equal(10, bench.Status().SamplesMissed);
    }

    [Theory]
    [InlineData(360)]
    [InlineData(1999)]
    public void A_period_of_no_whole_microseconds_does_not_drift_even_where_the_clock_wraps(int rateHz)
    {
        var bench = new Bench(startUs: (1L << 32) - 3_000_000);

        var messages = bench.Run(Bench.Plan(rateHz, (0, 0)), 10);

        long startUs = messages.OfType<Status>().First().RunStartUs;
        Assert.Equal(9.75 * rateHz, Taken(messages).Sum(frame => frame.SampleCount), 0.05 * rateHz);
        Assert.All(Taken(messages), frame =>
            Assert.InRange(frame.ClockUs - (int)(startUs + frame.FirstIndex * 1_000_000L / rateHz), 0, 51));
    }

    [Fact]
    public void Three_channels_at_2_kHz_get_through_on_one_slice_a_sample()
    {
        var bench = new Bench();
        bench.Run(Bench.Plan(2000, (LeadTable.Frank, 20000)));
        bench.Spin(10.3, pollUs: 500);

        var frames = Taken(bench.Run(null, 0));

        Assert.Equal(20000, frames.Sum(frame => frame.SampleCount));
        Assert.Equal([0, 20, 40, 0], Enumerable.Range(0, 4).Select(word => frames[5].CountAt(word) - Bench.Zero));
    }

    [Fact]
    public void One_lead_at_100_samples_a_second_leaves_room_in_9600_bits()
    {
        var bench = new Bench();
        bench.Run(Bench.Plan(100, (1, 0)), 1);
        int before = bench.Link.BytesSent;

        for (int poll = 0; poll < 20; poll++)
        {
            bench.Run(new Query(MessageType.GetStatus), 0.5);
        }

        int bitsPerSecond = (bench.Link.BytesSent - before) * 10 / 10;
        Assert.InRange(bitsPerSecond, 100 * 16, 6000);
    }

    [Fact]
    public void The_run_ends_with_a_reason_before_its_sequence_number_wraps()
    {
        var messages = new Bench(sequenceLimit: 50).Run(Bench.Plan(500, (0, 0)), 5);

        Assert.InRange(messages.OfType<Samples>().Max(frame => frame.Sequence), 40, 49);
        Assert.Equal(RunEnd.SequenceLimit, Assert.IsType<Status>(messages[^1]).End);
    }

    [Fact]
    public void The_light_is_on_while_it_records_and_it_goes_idle_when_the_host_stays_away()
    {
        var bench = new Bench();
        Assert.False(bench.IsLedLit);

        bench.Run(Bench.Plan(500, (0, 0)), 20);
        bench.Run(new Query(MessageType.GetStatus), 29.9);
        Assert.True(bench.IsLedLit);

        Assert.Equal(RunEnd.HostAway, bench.Run(null, 0.2).OfType<Status>().Single().End);
        Assert.False(bench.IsLedLit || bench.Board.IsRecording);
    }
}
