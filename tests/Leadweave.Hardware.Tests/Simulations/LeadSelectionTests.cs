using System.Globalization;
using Leadweave.Hardware.Circuits;
using Leadweave.Hardware.Tests.Benches;
using Leadweave.Testing;

namespace Leadweave.Hardware.Tests.Simulations;

public class LeadSelectionTests
{
    private static readonly string[] Electrodes = Design.ElectrodesOf(Instrument.TwelveLead);

    private static readonly Dictionary<string, double> PlugMv =
        File.ReadLines(Repository.PathOf("hardware", "test-plug.csv")).Skip(1).Select(line => line.Split(','))
            .ToDictionary(cells => cells[0], cells => double.Parse(cells[1], CultureInfo.InvariantCulture));

    private static readonly Bench Plugged = Bench.Of(Instrument.TwelveLead, Instrument.TestPlug);

    [Fact]
    public void Each_address_weighs_each_electrode_as_its_lead_does()
    {
        // Each electrode has its own phase, so that no other wiring gives the same sum.
        double Degrees(string electrode) => 37 * Array.IndexOf(Electrodes, electrode);
        var bench = new Person(Instrument.TwelveLead)
            .Connect([.. Electrodes.Select(electrode => (electrode, Invariant($"AC 1 {Degrees(electrode)}")))]);
        var chain = new Person(Instrument.TwelveLead).Connect(("LA", "AC 1")).Response(Design.Pin, 10)[0];

        double worst = Enumerable.Range(0, 16).Max(address =>
        {
            double Part(Func<double, double> axis) => address >= Design.ShortedAddress
                ? 0
                : Design.LeadMv(address, electrode => axis(double.DegreesToRadians(Degrees(electrode))));
            var lead = bench.Selecting(address).Response(Design.Pin, 10)[0] / chain;
            return double.Hypot(lead.Real - Part(Math.Cos), lead.Imaginary - Part(Math.Sin));
        });

        Figure.AtMost("error, % of one electrode's signal", 100 * worst, 0.1);
    }

    [Fact]
    public void The_test_plug_gives_the_levels_in_its_table()
    {
        double[] volts = Plugged.OperatingPoint(Electrodes.Select(electrode => $"v({electrode})"));
        double centralV = volts[..3].Average();

        Assert.Equal(Electrodes, PlugMv.Keys);
        Assert.All(PlugMv.Values.Zip(volts), each => Assert.Equal(each.First, (each.Second - centralV) * 1e3, 0.002));
    }

    [Fact]
    public void The_test_plug_sets_the_14_addresses_apart_within_5_mV()
    {
        double[] mv = [.. Enumerable.Range(0, 14).Select(address => Design.LeadMv(address, e => PlugMv[e])).Order()];

        Figure.AtMost("largest, mV", mv.Max(Math.Abs), 5);
        Figure.AtLeast("closest two, mV", mv.Zip(mv.Skip(1), (low, high) => high - low).Min(), 0.6);
    }

    [Fact]
    public void A_step_from_shorted_inputs_reads_the_test_plug_at_every_address()
    {
        double Worst(Bench bench) => Enumerable.Range(0, 14)
            .Max(address => Math.Abs(StepMv(bench, address) - Design.LeadMv(address, electrode => PlugMv[electrode])));

        Figure.AtMost("error with typical amplifiers, mV", Worst(Plugged), 0.1);
        Figure.AtMost("error with the worst amplifiers, mV", Worst(Plugged.With(Design.WorstAmplifiers)), 0.3);
    }

    [Fact]
    public void Address_13_steps_by_1_mV() =>
        Figure.Between("step, mV", StepMv(Plugged, Design.CalibrationAddress), 0.99, 1.01);

    /// <summary>Read 25 ms after the switch, when the low-pass has settled and the high-pass has lost 0.5 %.</summary>
    private static double StepMv(Bench bench, int address) => bench.Switching(Design.ShortedAddress, address, 1e-3)
        .Transient(0.5e-3, 0.027, Design.Pin)[0].AsInputMv().At(0.026);
}
