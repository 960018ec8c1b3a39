using Leadweave.Core.Recordings;
using Leadweave.Core.Sound;
using Leadweave.Testing;

namespace Leadweave.Core.Tests.Sound;

public class DirectInputTests
{
    private const int RateHz = 8000;

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(1.5, 0.1)]
    [InlineData(10, 0.5)]
    public void A_step_gives_its_height_and_the_corner_through_droop_and_hum(double cornerHz, double pulseS)
    {
        var card = ThroughCard(timeS => (timeS + 0.7) % 1 < pulseS ? 2000 : 0, cornerHz, hum: 150);
        var step = CalibrationStep.Measure([card])!;

        Assert.Equal(2000, step.Height, 20.0);
        Assert.Equal(cornerHz, step.HighPassHz, 0.02 + 0.02 * cornerHz);
    }

    [Fact]
    public void An_ecg_hum_or_silence_is_no_step()
    {
        Assert.Null(CalibrationStep.Measure([ThroughCard(timeS => 2000 * Modulated.Heartbeat(timeS), 1.5)]));
        Assert.Null(CalibrationStep.Measure([ThroughCard(_ => 0, 1.5, hum: 500)]));
        Assert.Null(CalibrationStep.Measure([ThroughCard(_ => 0, 1.5)]));
    }

    [Fact]
    public void The_correction_restores_st_and_t()
    {
        var card = ThroughCard(timeS => 2000 * Modulated.Heartbeat(timeS), 3);
        static double Above(double[] values, double timeS) =>
            values[(int)(timeS * RateHz)] - values[(int)(8.44 * RateHz)];
        double[] raw = card.ToArray(), corrected = HighPassCorrection.Apply(card, 3).ToArray();

        Assert.InRange(Above(raw, 8.78), 0, 300);
        Assert.Equal(500, Above(corrected, 8.78), 30.0);
        Assert.Equal(0, Above(corrected, 8.6), 30.0);
    }

    /// <summary>Behind a capacitor and a resistor, with an offset and noise.</summary>
    private static Segment ThroughCard(Func<double, double> signal, double cornerHz, double hum = 0)
    {
        var random = new Random(1);
        double[] values = new double[10 * RateHz];
        double charge = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double timeS = (double)i / RateHz, input = signal(timeS) + hum * Math.Sin(Math.Tau * 50 * timeS);
            charge += (input - charge) * (1 - Math.Exp(-Math.Tau * cornerHz / RateHz));
            values[i] = input - charge + 80 + 10 * random.NextDouble();
        }

        return new("II", 0, RateHz, SampleSource.From(values), Calibration.Unknown);
    }
}
