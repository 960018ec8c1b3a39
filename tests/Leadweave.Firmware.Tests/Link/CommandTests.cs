using Leadweave.Protocol;
using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Tests.Link;

public class CommandTests
{
    private static Resend Again(int first, int frames)
    {
        var resend = new Resend { Run = 1 };
        resend.AddRange(first, frames);
        return resend;
    }

    [Fact]
    public void It_says_hello_at_boot_and_on_request()
    {
        var hellos = new Bench().Run(new Query(MessageType.GetHello)).Cast<Hello>().ToList();

        Assert.Equal(2, hellos.Count);
        Assert.Equal((Bench.BootId, 2000, 4118),
            (hellos[1].BootId, hellos[1].MaxRateOneChannelHz, hellos[1].Scale.NanovoltsPerCount));
        Assert.InRange(hellos[1].RingBytes, 1, 16000);
    }

    [Fact]
    public void A_repeated_start_or_stop_changes_nothing()
    {
        var bench = new Bench();
        var plan = Bench.Plan(500, (0, 0));
        long startUs = bench.Run(plan, 1).OfType<Status>().First().RunStartUs;

        Assert.Equal(AckResult.Accepted, bench.Answer(plan));
        Assert.Equal(AckResult.Accepted, bench.Answer(new RunCommand { Run = 1 }));
        Assert.Equal(AckResult.Accepted, bench.Answer(new RunCommand { Run = 1 }));
        Assert.Equal(AckResult.Accepted, bench.Answer(plan));

        var status = bench.Status();
        Assert.Equal((startUs, RunState.Idle, RunEnd.Stopped), (status.RunStartUs, status.State, status.End));
    }

    [Fact]
    public void Commands_for_another_run_or_boot_are_refused()
    {
        var bench = new Bench();
        var stale = Bench.Plan(500, (0, 0));
        stale.BootId++;
        Assert.Equal(AckResult.OtherBoot, bench.Answer(stale));

        bench.Run(Bench.Plan(500, (0, 0)));
        var second = Bench.Plan(500, (1, 0));
        second.Run = 2;

        Assert.Equal(AckResult.Busy, bench.Answer(second));
        Assert.Equal(AckResult.OtherRun, bench.Answer(new RunCommand { Run = 2 }));
        Assert.True(bench.Board.IsRecording);
    }

    [Fact]
    public void A_plan_that_it_cannot_run_exactly_is_refused()
    {
        var bench = new Bench();
        bench.Identity.Hello.MaxRateThreeChannelsHz = 500;

        Assert.Equal(AckResult.UnsupportedRate, bench.Answer(Bench.Plan(501, (LeadTable.Frank, 10))));
        Assert.Equal(AckResult.UnsupportedRate, bench.Answer(Bench.Plan(0, (0, 10))));
        Assert.Equal(AckResult.InvalidPlan, bench.Answer(Bench.Plan(500)));
        Assert.Equal(AckResult.InvalidPlan, bench.Answer(Bench.Plan(500, (17, 10))));
        Assert.Equal(AckResult.InvalidPlan, bench.Answer(Bench.Plan(500, (0, 0), (1, 10))));
        Assert.Equal(AckResult.InvalidPlan, bench.Answer(Bench.Plan(500, (0, 10), (LeadTable.Frank, 10))));
        Assert.Equal(AckResult.Malformed, bench.Answer(new Query(MessageType.Start)));
        Assert.Equal(AckResult.UnknownCommand, bench.Answer(new Query((MessageType)0x7F)));
        Assert.False(bench.Board.IsRecording);
    }

    [Fact]
    public void A_host_of_another_version_is_told_so_and_an_echo_is_ignored()
    {
        var bench = new Bench();
        bench.Link.Send(new Status());
        bench.Link.Send(Bench.Plan(500, (0, 0)), version: 2);

        Assert.Equal(AckResult.OtherVersion, bench.Run(null).OfType<Ack>().Single().Result);
        Assert.False(bench.Board.IsRecording);
    }

    [Fact]
    public void The_ring_gives_back_over_eleven_seconds_byte_for_byte_in_20_byte_packets()
    {
        var bench = new Bench { Link = { WriteBytes = 20 } };
        bench.Signal = _ => 1400 + (int)(bench.NowUs / 2000 % 97);
        var sent = bench.Run(Bench.Plan(500, [.. Enumerable.Range(0, 7).Select(lead => (lead, 1500))]), 24)
            .OfType<Samples>().ToList();

        var again = bench.Run(Again(0, 60000), 1).OfType<Samples>().ToList();

        Assert.InRange(again.Sum(frame => frame.SampleCount) / 500.0, 11, 13);
        Assert.Equal(bench.Status().OldestSequence, again[0].Sequence);
        var encoder = new FrameEncoder();
        Assert.Equal(
            sent[^again.Count..].Select(frame => encoder.Encode(frame)), again.Select(frame => encoder.Encode(frame)));
    }

    [Fact]
    public void A_blocked_link_holds_up_no_sample_and_then_gets_what_the_ring_has()
    {
        var bench = new Bench();
        bench.Run(Bench.Plan(500, (0, 0)), 1);
        bench.Link.WriteBytes = 0;
        bench.Spin(20);
        bench.Link.WriteBytes = 128;

        var frames = bench.Run(null, 1).OfType<Samples>().ToList();

        Assert.InRange(frames.Sum(frame => frame.SampleCount) / 500.0, 12, 14);
        Assert.Equal(0, bench.Status().SamplesMissed);
    }

    [Fact]
    public void Random_commands_with_a_valid_crc_leave_it_answering()
    {
        var bench = new Bench();
        var random = new Random(5);
        for (int i = 0; i < 3000; i++)
        {
            IPayload sound = i % 3 == 0 ? Bench.Plan(500, (0, 50), (1, 50)) : i % 3 == 1 ? Again(0, 5)
                : new RunCommand { Run = i % 4 };
            byte[] frame = new FrameEncoder().Encode(sound);
            frame[random.Next(Frame.HeaderBytes, frame.Length - Frame.CrcBytes)] = (byte)random.Next(256);
            BitConverter.TryWriteBytes(
                frame.AsSpan()[^4..], Crc32.Finish(Crc32.Update(Crc32.Initial, frame, 0, frame.Length - 4)));
            bench.Link.Send(frame);

            Assert.Single(bench.Run(null, 0.03).OfType<Ack>());
        }
    }
}
