using Leadweave.Hardware.Drafting;
using static Leadweave.Hardware.Parts.Passives;

namespace Leadweave.Hardware.Sheets;

internal static class FrankNetworkSheet
{
    public static Sheet Draw(int number)
    {
        var sheet = new Sheet(number, "frank-network", "Frank network", 132, 42)
        {
            Notes =
            [
                "Each input of an amplifier is a weighted mean of electrodes, and a resistor across the two scales "
                    + "their difference.",
                "No resistor goes to ground, so their tolerance cannot turn common-mode voltage into signal.",
            ],
        };
        sheet.Caption(4, 5, "X = 0.610 A + 0.171 C − 0.781 I");
        Axis(sheet.At(23, 10), "X", [("A", 12.7e3), ("C", 45.3e3)], [("I", 10e3)], 71.5e3);
        sheet.Caption(46, 5, "Y = 0.655 F + 0.345 M − H");
        Axis(sheet.At(65, 10), "Y", [("F", 14.7e3), ("M", 28e3)], [("H", 9.53e3)], null);
        sheet.Caption(86, 5, "Z = 0.133 A + 0.736 M − 0.264 I − 0.374 E − 0.231 C");
        Axis(sheet.At(107, 10), "Z", [("A", 63.4e3), ("M", 11.5e3)], [("I", 31.6e3), ("E", 22.1e3), ("C", 35.7e3)],
            127e3);
        return sheet;
    }

    private static void Axis(
        Pen top, string axis, (string, double)[] positive, (string, double)[] negative, double? acrossOhms)
    {
        var plus = Mean(top, positive).Right(4);
        var minus = Mean(top.Skip(0, 14), negative).Right(4);
        plus.Right(7).Port($"{axis}+");
        minus.Right(7).Port($"{axis}−");
        if (acrossOhms is double ohms)
        {
            plus.Down(4).Down(PrecisionResistor(ohms)).UprightTo(minus);
        }
    }

    private static Pen Mean(Pen joint, (string Electrode, double Ohms)[] branches)
    {
        foreach (var (index, (electrode, ohms)) in branches.Index())
        {
            joint.Sheet.From(PatientConnector.Buffered(electrode), joint.At.X - 12, joint.At.Y + (6 * index))
                .Right(3).Right(PrecisionResistor(ohms)).AcrossTo(joint.Skip(0, 6 * Math.Max(index - 1, 0)));
        }

        return joint;
    }
}
