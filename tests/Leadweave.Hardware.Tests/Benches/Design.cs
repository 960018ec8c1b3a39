using Leadweave.Hardware.Circuits;
using Leadweave.Hardware.Sheets;

namespace Leadweave.Hardware.Tests.Benches;

/// <summary>What the circuits are meant to do, stated apart from the drawings that are checked against it.</summary>
internal static class Design
{
    public const double Gain = 195.62, RestV = 1.3;

    /// <summary>The range in which the ESP32's converter is usable.</summary>
    public const double LowestV = 0.150, HighestV = 2.450;

    public const string Pin = "v(SIGNAL_X)";

    public const int ShortedAddress = 12, CalibrationAddress = 13;

    /// <summary>The data sheets' limits for offset and bias, in place of the models' typical values.</summary>
    public const string WorstAmplifiers = ".param opamp_offset=100u opamp_bias=20p inamp_offset=125u inamp_bias=2n";

    public static TheoryData<string> FrontEnds => ["twelve-lead", "frank"];

    public static Instrument InstrumentNamed(string name) => Instrument.All.Single(each => each.Name == name);

    public static string[] ElectrodesOf(Instrument instrument) =>
        (instrument == Instrument.Frank ? PatientConnector.Frank : PatientConnector.TwelveLead).Electrodes;

    /// <summary>What an address should measure, given each electrode's level in mV.</summary>
    public static double LeadMv(int address, Func<string, double> mv) => address switch
    {
        0 => mv("LA") - mv("RA"),
        1 => mv("LL") - mv("RA"),
        2 => mv("LL") - mv("LA"),
        3 => mv("RA") - ((mv("LA") + mv("LL")) / 2),
        4 => mv("LA") - ((mv("RA") + mv("LL")) / 2),
        5 => mv("LL") - ((mv("RA") + mv("LA")) / 2),
        < ShortedAddress => mv(Invariant($"C{address - 5}")) - ((mv("RA") + mv("LA") + mv("LL")) / 3),
        CalibrationAddress => 1,
        _ => 0,
    };
}
