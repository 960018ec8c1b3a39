using Leadweave.Hardware.Circuits;
using Leadweave.Hardware.Tests.Benches;

namespace Leadweave.Hardware.Tests.Simulations;

public class FrankTests
{
    private static readonly Dictionary<string, double[]> Coefficients = new()
    {
        ["I"] = [-0.781, 0, -0.264],
        ["E"] = [0, 0, -0.374],
        ["C"] = [0.171, 0, -0.231],
        ["A"] = [0.610, 0, 0.133],
        ["M"] = [0, 0.345, 0.736],
        ["F"] = [0, 0.655, 0],
        ["H"] = [0, -1, 0],
    };

    [Fact]
    public void Each_electrode_reaches_each_pin_within_1_percent_of_its_coefficient()
    {
        var chain = new Person(Instrument.TwelveLead).Connect(("LA", "AC 1")).Response(Design.Pin, 10)[0];
        var weights = Coefficients.SelectMany(row => new Person(Instrument.Frank).Connect((row.Key, "AC 1"))
            .Phasors(10, "v(SIGNAL_X)", "v(SIGNAL_Y)", "v(SIGNAL_Z)")
            .Zip(row.Value, (pin, wanted) => (Wanted: wanted, Error: ((pin / chain) - wanted).Magnitude))).ToList();

        Figure.AtMost("error, %", weights.Where(w => w.Wanted != 0).Max(w => 100 * w.Error / Math.Abs(w.Wanted)), 1);
        Figure.AtMost("largest weight that should be 0", weights.Where(w => w.Wanted == 0).Max(w => w.Error), 0.001);
    }

    [Fact]
    public void Fast_restore_brings_back_all_three_channels()
    {
        string step = Controls.Steps(0, (0.01, 0.3));
        var pins = new Person(Instrument.Frank).Connect(("M", step), ("I", step))
            .Restoring(0.01, 0.2).Transient(1e-3, 0.3, "v(SIGNAL_X)", "v(SIGNAL_Y)", "v(SIGNAL_Z)");

        Assert.All(pins, pin =>
        {
            Assert.True(pin.Lowest < Design.LowestV || pin.Highest > Design.HighestV);
            Assert.Equal(Design.RestV, pin.At(0.25), 0.02);
        });
    }
}
