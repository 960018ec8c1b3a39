using Leadweave.Hardware.Circuits;

namespace Leadweave.Hardware.Tests.Benches;

/// <summary>
/// A body, which is the one node BODY, behind electrodes and a shielded cable. Each electrode has a source in series,
/// V and its name, which carries its signal and measures its current.
/// </summary>
internal sealed record Person(Instrument Instrument)
{
    /// <summary>Skin and electrode: by default the 51 kΩ and 47 nF of the IEC tests.</summary>
    public Func<string, (double Ohms, double Farads)> Contact { get; init; } = _ => (51e3, 47e-9);

    /// <summary>From each wire to the shield: by default 3 m at 100 pF/m.</summary>
    public double CableFarads { get; init; } = 300e-12;

    public IEnumerable<string> Electrodes => Design.ElectrodesOf(Instrument).Append("RL");

    public IEnumerable<string> Currents => Electrodes.Select(electrode => $"i(V{electrode})");

    /// <summary>Connects the person. A signal is a SPICE source, such as "AC 1"; other electrodes are silent.</summary>
    public Bench Connect(params (string Electrode, string Source)[] signals) => Bench.Of(Instrument).With(
        from electrode in Electrodes
        let source = signals.SingleOrDefault(signal => signal.Electrode == electrode).Source ?? "0"
        let contact = Contact(electrode)
        select Invariant($"""
            V{electrode} SKIN_{electrode} BODY {source}
            Rskin{electrode} SKIN_{electrode} {electrode} {contact.Ohms}
            Cskin{electrode} SKIN_{electrode} {electrode} {contact.Farads}
            Ccable{electrode} {electrode} 0 {CableFarads}
            """));
}
