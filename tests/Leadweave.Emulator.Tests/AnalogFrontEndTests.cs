namespace Leadweave.Emulator.Tests;

public class AnalogFrontEndTests
{
    private static double SecondsOutOfRange(double stepV, bool fastRestore)
    {
        var frontEnd = new AnalogFrontEnd();
        int last =
            Enumerable.Range(0, 30 * AnalogFrontEnd.RateHz).Where(_ => frontEnd.Step(stepV, fastRestore) > 2.45).Max();
        return (double)last / AnalogFrontEnd.RateHz;
    }

    [Theory]
    [InlineData(0.034, 0.707)]
    [InlineData(10, 1)]
    [InlineData(165, 0.707)]
    [InlineData(330, 0.058)]
    public void Its_gain_follows_the_two_filters(double frequencyHz, double share)
    {
        var frontEnd = new AnalogFrontEnd();
        double[] pinV = [.. Enumerable.Range(0, 90 * AnalogFrontEnd.RateHz).Select(
            step => frontEnd.Step(0.001 * Math.Sin(2 * Math.PI * frequencyHz * step / AnalogFrontEnd.RateHz), false))];

        Assert.Equal(share, (pinV[(pinV.Length / 2)..].Max() - 1.3) / 0.19562, 0.005);
    }

    [Fact]
    public void An_offset_step_clips_for_seconds_unless_fast_restore_is_closed()
    {
        // τ ln(step / 5.88 mV), with τ of 4.68 s or 20 ms.
        Assert.Equal(7.63, SecondsOutOfRange(0.030, fastRestore: false), 0.05);
        Assert.Equal(18.4, SecondsOutOfRange(0.300, fastRestore: false), 0.1);
        Assert.Equal(0.08, SecondsOutOfRange(0.300, fastRestore: true), 0.005);
    }
}
