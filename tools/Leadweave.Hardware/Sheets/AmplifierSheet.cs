using Leadweave.Hardware.Drafting;
using Leadweave.Hardware.Parts;
using static Leadweave.Hardware.Parts.Passives;

namespace Leadweave.Hardware.Sheets;

internal static class AmplifierSheet
{
    /// <summary>Gives the sheet, and the three amplifiers that are left over for the filter.</summary>
    public static (Sheet Sheet, Unit[] Spare) Draw(int number, string axis)
    {
        string name = $"amplifier-{axis.ToLowerInvariant()}";
        var sheet = new Sheet(number, name, $"Instrumentation amplifier and baseline, {axis}", 130, 80)
        {
            Notes =
            [
                "Gain 4.293. The integrator holds the mean output at 0 V with a time constant of 4.7 s (0.034 Hz), or "
                    + "20 ms while RESTORE is high.",
                "Its capacitor must be polypropylene: polyester or ceramic gives part of an offset back as drift. "
                    + "Clean the flux from around its − input.",
            ],
        };
        var amplifier = sheet.Add(Semiconductors.InstrumentationAmplifier);
        var pins = sheet.From($"{axis}+", 9, 10).Right(13).InstrumentationAmplifier(amplifier);
        sheet.From($"{axis}−", 9, 20).AcrossTo(pins["2"]);
        pins["1"].Left(6).Down(Resistor(15e3)).AcrossTo(pins["8"]);
        pins["7"].Rail(Supplies.Positive);
        pins["4"].Rail(Supplies.Negative);
        var output = pins["6"].Right(8);
        output.Right(62).Port($"{axis}_AMP");

        var sum = output.Down(8).Right(26).Right(Resistor(4.7e6)).Right(8);
        var restoreSwitch = DrawRestore(output.Skip(0, 8).Down(11), sum);
        var package = sheet.Add(Semiconductors.QuadOpAmp);
        Unit[] units = [.. package.Units];
        var (minus, baseline) = sum.Skip(6, 13).Ground().Right(1).Amplifier(units[0], minusAbove: true);
        sum.Skip(0, 11).AcrossTo(minus);
        var reference = baseline.Right(4);
        sum.Right(7).Right(Polypropylene1u).AcrossTo(reference);
        reference.Down(20).AcrossTo(pins["5"]);

        sheet.At(14, 62).Decouple(amplifier);
        sheet.At(38, 62).Decouple(restoreSwitch);
        sheet.At(66, 65).SupplyUnit(package);
        return (sheet, units[1..]);
    }

    private static Part DrawRestore(Pen input, Pen sum)
    {
        var part = input.Sheet.Add(Semiconductors.AnalogSwitch);
        var pins = input.Right(8).Skip(3, -2).Box(part, 10, new(["1 S", "", "", "6 IN"], ["8 D", "", "", "2 NC"])
        {
            Top = ["4 V+", "5 VL"],
            Bottom = ["3 GND", "7 V−"],
        });
        pins["4"].AcrossTo(pins["5"].Rail(Supplies.Positive));
        pins["3"].Ground();
        pins["7"].Rail(Supplies.Negative);
        pins["2"].LeaveOpen();
        pins["8"].Right(2).Right(Resistor(20e3)).AcrossTo(sum);

        // The resistor lets the ESP32 drive this input while it runs from USB and the analog rails are off.
        input.Sheet.From("RESTORE", pins["6"].At.X - 10, pins["6"].At.Y).Right(2).Right(Resistor(10e3)).Right(2);
        return part;
    }
}
