using System.Numerics;
using Leadweave.Hardware.Circuits;
using Leadweave.Hardware.Tests.Benches;

namespace Leadweave.Hardware.Tests.Simulations;

public class InterferenceTests
{
    private const double MainsHz = 50;

    [Theory]
    [MemberData(nameof(Design.FrontEnds), MemberType = typeof(Design))]
    public void The_driven_leg_is_stable_with_any_electrodes_and_cable(string name)
    {
        var instrument = Design.InstrumentNamed(name);
        string resistor = LegResistors(instrument)[0].Reference, drive = LegResistors(instrument)[0].Nets["1"];
        (double, double)[] contacts = [(100, 0), (10e3, 0), (51e3, 47e-9), (100e3, 0), (500e3, 0)];
        var margins =
            from contact in contacts
            from cableFarads in (double[])[0, 500e-12]
            from earthFarads in (double[])[0, 300e-12]
            select PhaseMarginDeg(new Person(instrument) { Contact = _ => contact, CableFarads = cableFarads }.Connect()
                .Rewired(resistor, "1", "INJECTED")
                .With($"Vinject INJECTED {drive} AC 1", Invariant($"Cearth BODY 0 {earthFarads}"))
                .Sweep($"-v({drive})/v(INJECTED)", 1, 1e6));

        Figure.AtLeast("phase margin, degrees", margins.Min(), 45);
    }

    /// <summary>The published test: 3 pF to the mains and 100 kΩ electrodes, 25.4 mV without the drive.</summary>
    [Theory]
    [MemberData(nameof(Design.FrontEnds), MemberType = typeof(Design))]
    public void The_driven_leg_cuts_hum_as_well_as_the_published_one(string name)
    {
        var instrument = Design.InstrumentNamed(name);
        var driven = new Person(instrument) { Contact = _ => (100e3, 0) }.Connect()
            .With("Vmains MAINS 0 AC 1", "Cmains MAINS BODY 3p");
        var grounded = driven.Without(LegResistors(instrument).Contains).With("Vgrounded RL 0 0");

        double share = (driven.Response("v(BODY)", MainsHz)[0] / grounded.Response("v(BODY)", MainsHz)[0]).Magnitude;

        Figure.AtMost("25.4 mV becomes, mV", 25.4 * share, 3.4);
    }

    /// <summary>As in the IEC test: mains behind 200 pF, and 51 kΩ with 47 nF in one electrode only.</summary>
    [Theory]
    [InlineData("twelve-lead", 0, "LA", "X")]
    [InlineData("twelve-lead", 3, "LL", "X")]
    [InlineData("twelve-lead", 6, "C1", "X")]
    [InlineData("frank", 0, "I", "X")]
    [InlineData("frank", 0, "H", "Y")]
    [InlineData("frank", 0, "M", "Z")]
    public void Common_mode_is_rejected_with_unequal_electrodes_and_parts(
        string name, int address, string poor, string axis)
    {
        var person = new Person(Design.InstrumentNamed(name))
        {
            Contact = electrode => electrode == poor || electrode == "RL" ? (51e3, 47e-9) : (1, 0),
        };
        var bench = person.Connect().Selecting(address).With("Vmains MAINS 0 AC 1", "Cmains MAINS BODY 200p");
        var results = bench.ToleranceCorners(4)
            .Select(corner => corner.Phasors(60, $"v(SIGNAL_{axis})", "v(BODY)")).ToList();

        Figure.AtLeast("from the source, dB", results.Min(v => Decibels(Design.Gain / v[0].Magnitude)), 89);

        // Without the driven leg's help, the poor electrode and the cable's capacitance set the figure.
        Figure.AtLeast("from the body, dB", results.Min(v => Decibels(Design.Gain * (v[1] / v[0]).Magnitude)), 40);
    }

    private static double Decibels(double ratio) => 20 * Math.Log10(ratio);

    private static Element[] LegResistors(Instrument instrument)
    {
        var resistors = instrument.Elements.Where(element => element.Type.Prefix == "R").ToList();
        var outer = resistors.Single(resistor => resistor.Nets["2"] == "RL");
        return [resistors.Single(resistor => resistor.Nets["2"] == outer.Nets["1"]), outer];
    }

    /// <summary>The closest that the phase comes to 180° wherever the loop has gain, not only at crossover.</summary>
    private static double PhaseMarginDeg((double Hz, Complex Value)[] loop)
    {
        Assert.True(loop[0].Value.Real > 1 && loop[^1].Value.Magnitude < 1, "The sweep must span the crossover.");
        int crossover = Array.FindLastIndex(loop, point => point.Value.Magnitude >= 1) + 1;
        return loop[..(crossover + 1)].Min(point => 180 - Math.Abs(double.RadiansToDegrees(point.Value.Phase)));
    }
}
