using Leadweave.Firmware.Link;

namespace Leadweave.Firmware.Tests.Link;

public class TransmitFifoTests
{
    [Fact]
    public void It_never_admits_more_than_fits_and_still_fills_the_line()
    {
        const double BytesPerUs = 460800 / 10e6;
        var (clock, random) = (new Bench(), new Random(1));
        var fifo = new TransmitFifo(460800, clock);
        double waiting = 0;
        int sent = 0;

        while (clock.NowUs < 1_000_000)
        {
            int admitted = fifo.Admit(random.Next(1, 266));
            (waiting, sent) = (waiting + admitted, sent + admitted);
            Assert.InRange(waiting, 0, 128);

            int pauseUs = random.Next(1500);
            clock.Pass(pauseUs);
            waiting = Math.Max(0, waiting - pauseUs * BytesPerUs);
        }

        Assert.InRange(sent, 44_000, 46_200);
    }
}
