using Leadweave.Hardware.Drafting;
using Leadweave.Hardware.Parts;
using static Leadweave.Hardware.Parts.Passives;

namespace Leadweave.Hardware.Sheets;

internal static class ConverterSheet
{
    public static Sheet Draw(int number)
    {
        var sheet = new Sheet(number, "converter", "MCP3208 converter (optional)", 112, 51)
        {
            Notes = ["Full scale is 2.500 V. In the twelve-lead instrument, ground CH1 and CH2 too."],
        };
        string[] inputs = [.. Enumerable.Range(0, 8).Select(channel => Invariant($"{channel + 1} CH{channel}"))];
        var pins = sheet.At(58, 22).Box(sheet.Add(Semiconductors.Converter), 16,
            new(inputs, ["13 CLK", "12 DOUT", "11 DIN", "", "", "", "", "10 /CS"])
            {
                Top = ["15 VREF", "16 VDD"],
                Bottom = ["14 AGND", "", "9 DGND"],
            });
        pins["1"].Port("SIGNAL_X");
        pins["2"].Port("SIGNAL_Y");
        pins["3"].Port("SIGNAL_Z");
        var unused = pins["4"].Left(2).Down(10).Ground();
        foreach (string pin in (string[])["5", "6", "7", "8"])
        {
            pins[pin].Left(pins[pin].At.X - unused.At.X);
        }

        pins["14"].Ground();
        pins["9"].Ground();
        pins["13"].Port("SPI_CLK");
        pins["12"].Port("SPI_MISO");
        pins["11"].Port("SPI_MOSI");
        var select = pins["10"].Right(14);
        select.Up(Resistor(10e3)).Rail(Supplies.Logic);
        select.Right(4).Port("SPI_CS");
        pins["16"].Up(10).Right(5).Shunt(Bypass).Right(9).Shunt(Ceramic10u).Right(9).Rail(Supplies.Logic);

        var reference = sheet.At(8, 9).Rail(Supplies.Logic).Right(3).Shunt(Bypass).Right(9).Skip(3, -2)
            .Box(sheet.Add(Semiconductors.Reference), 10, new(["1 IN"], ["2 OUT"]) { Bottom = ["3 VSS"] });
        reference["3"].Ground();
        reference["2"].Right(5).Shunt(Ceramic1u).Right(9).Shunt(Ceramic1u).AcrossTo(pins["15"]);
        return sheet;
    }
}
