using Leadweave.Hardware.Drafting;
using Leadweave.Hardware.Parts;
using static Leadweave.Hardware.Parts.Passives;

namespace Leadweave.Hardware.Sheets;

internal static class PowerSheet
{
    public static Sheet Draw(int number)
    {
        var sheet = new Sheet(number, "power", "Battery and rails", 128, 60)
        {
            Notes =
            [
                "There is no charger and no supply socket, on purpose: charge the cells outside the case.",
                "Reversed cells make D101 conduct and trip F101. D102 keeps the ESP32's USB supply off the battery.",
                "Join the ESP32's ground to the analog ground at one point, beside C101. D103 keeps −5V from rising "
                    + "above ground at switch-on.",
            ],
        };
        var battery = sheet.At(6, 10).Shunt(Fittings.Battery).Right(10)
            .Right(Fittings.Fuse).Right(2).Right(Fittings.PowerSwitch).Right(4);
        battery.Skip(0, 6).Ground().Up(Semiconductors.Rectifier);
        var bus = battery.Right(9).Shunt(Reservoir).Right(13).Rail("VBAT");

        var digital = bus.Right(4).Shunt(Bypass).Right(9).Skip(3, -2)
            .Box(sheet.Add(Semiconductors.DigitalRegulator), 10, new(["1 IN"], ["3 OUT"]) { Bottom = ["2 GND"] });
        digital["2"].Ground();
        digital["3"].Right(3).Shunt(Reservoir).Right(10).Right(Semiconductors.SchottkyRectifier)
            .Right(4).Port("ESP_5V");

        var analog = sheet.At(6, 28).Rail("VBAT").Right(3).Shunt(Ceramic1u).Right(8).Skip(3, -2)
            .Box(sheet.Add(Semiconductors.AnalogRegulator), 10, new(["3 IN"], ["1 OUT"]) { Bottom = ["2 GND"] });
        analog["2"].Ground();
        DrawInverter(analog["1"].Right(3).Shunt(Reservoir).Right(10).Rail(Supplies.Positive).Right(2));

        sheet.Caption(44, 49, "Battery sense: a quarter of VBAT");
        sheet.At(6, 49).Rail("VBAT").Right(2).Right(Resistor(300e3)).Right(2).Shunt(Resistor(100e3))
            .Right(9).Shunt(Bypass).Right(8).Port("BATTERY");
        return sheet;
    }

    /// <summary>A resistor on each side keeps the pump's ripple off both rails.</summary>
    private static void DrawInverter(Pen supply)
    {
        var pins = supply.Right(Resistor(10)).Right(2).Shunt(Ceramic10u).Right(8).Skip(3, -2).Box(
            supply.Sheet.Add(Semiconductors.Inverter), 10,
            new(["2 IN"], ["1 OUT", "", "5 CF+", "", "", "3 CF−"]) { Bottom = ["4 GND"] });
        pins["4"].Ground();
        pins["5"].Right(1).Down(Ceramic1u).AcrossTo(pins["3"]);
        var rail = pins["1"].Right(9).Shunt(Ceramic10u).Right(5).Right(Resistor(10)).Right(2);
        rail.Skip(0, 6).Ground().Up(Reservoir);
        rail.Right(11).Shunt(Semiconductors.SchottkyRectifier).Right(9).Rail(Supplies.Negative);
    }
}
