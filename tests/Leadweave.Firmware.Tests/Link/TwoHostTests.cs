using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Tests.Link;

public class TwoHostTests
{
    private static readonly Query GetStatus = new(MessageType.GetStatus);

    private readonly ScriptedLink radio = new();
    private readonly Bench bench;

    public TwoHostTests()
    {
        bench = new(secondLink: _ => radio);
        bench.Run(null);
    }

    [Fact]
    public void An_idle_board_answers_whoever_asks_and_nobody_else()
    {
        radio.Send(GetStatus);
        Assert.Empty(bench.Run(null));
        Assert.True(radio.Receive() is [Status]);

        Assert.True(bench.Run(GetStatus) is [Status]);
        Assert.Empty(radio.Receive());
    }

    [Fact]
    public void A_run_belongs_to_its_host_until_that_has_been_silent_for_five_seconds()
    {
        radio.Send(Bench.Plan(500, (0, 0)));
        bench.Spin(4.8);

        Assert.Empty(bench.Run(new RunCommand { Run = 1 }, 0.3));
        Assert.True(bench.Board.IsRecording);

        bench.Link.Send(new RunCommand { Run = 1 });
        bench.Spin(0.1);
        Assert.Equal(RunEnd.Stopped, bench.Link.Receive().OfType<Status>().Last().End);
    }

    [Fact]
    public void Noise_on_one_link_neither_takes_the_board_nor_harms_a_command_on_the_other()
    {
        byte[] noise = new byte[20_000];
        new Random(1).NextBytes(noise);
        bench.Link.Send(noise);

        foreach (byte single in new FrameEncoder().Encode(Bench.Plan(500, (0, 100))))
        {
            radio.Send([single]);
            bench.Spin(0.001);
        }

        Assert.Empty(bench.Run(null, 1));
        Assert.Equal(100, radio.Receive().OfType<Status>().Last().SamplesTaken);
    }
}
