using Leadweave.Hardware.Circuits;
using Leadweave.Hardware.Output;
using Leadweave.Hardware.Parts;
using Leadweave.Hardware.Tests.Benches;

namespace Leadweave.Hardware.Tests.Simulations;

public class PowerTests
{
    /// <summary>2450 mAh cells, of which age and the cut-off at 1 V a cell are taken to leave 85 %.</summary>
    private const double UsableMilliampHours = 0.85 * 2450;

    [Theory]
    [InlineData("twelve-lead", 6.0)]
    [InlineData("twelve-lead", 9.6)]
    [InlineData("frank", 6.0)]
    public void Rails_hold_and_the_battery_is_sensed_at_a_quarter(string name, double batteryV)
    {
        double[] volts = new Person(Design.InstrumentNamed(name)).Connect()
            .With(Invariant($".param battery_volts={batteryV}"))
            .OperatingPoint("v(P5V)", "v(N5V)", "v(P3V3)", "v(BATTERY)", "v(VBAT)");

        Figure.Between("+5V", volts[0], 4.95, 5.05);

        // The DG418 needs at least ±4.5 V.
        Figure.Between("−5V", volts[1], -5, -4.5);
        Figure.Between("+3V3", volts[2], 3.2, 3.4);
        Figure.Between("sensed share", volts[3] / volts[4], 0.249, 0.251);
        Figure.Between("sensed, V", volts[3], Design.LowestV, Design.HighestV);
    }

    [Theory]
    [MemberData(nameof(Design.FrontEnds), MemberType = typeof(Design))]
    public void The_battery_lasts_12_hours_with_every_option_fitted(string name)
    {
        var bench = new Person(Design.InstrumentNamed(name)).Connect();
        var battery = bench.Elements.Single(element => element.Type == Fittings.Battery);
        double milliamps = 1e3 * bench.Rewired(battery.Reference, "1", "CELLS")
            .With($"Vmeter CELLS {battery.Nets["1"]} 0", "Vlit LED P3V3 0").OperatingPoint("i(Vmeter)")[0];

        Figure.AtLeast("current, mA", milliamps, 140);
        Figure.AtLeast("life, h", UsableMilliampHours / milliamps, 12);
    }

    [Fact]
    public void Every_electrolytic_capacitor_is_the_right_way_round()
    {
        var bench = new Person(Instrument.TwelveLead).Connect();
        var capacitors = bench.Elements.Where(element => element.Type.Shape == Shape.PolarisedCapacitor);
        string Volts(string net) => net == "GND" ? "0" : $"v({SpiceNetlist.Node(net)})";

        double[] volts = bench.OperatingPoint(capacitors.Select(c => $"({Volts(c.Nets["1"])}-{Volts(c.Nets["2"])})"));

        Assert.Equal(capacitors.Count(), volts.Length);
        Assert.All(volts, each => Assert.InRange(each, 1, 25));
    }

    [Fact]
    public void Reversed_cells_put_about_a_diode_drop_on_the_regulators() => Figure.Between("VBAT, V",
        Bench.Of(Instrument.TwelveLead).With(".param battery_volts=-8.1").OperatingPoint("v(VBAT)")[0], -1.5, 0);
}
