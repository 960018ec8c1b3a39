using Leadweave.Hardware.Drafting;
using Leadweave.Hardware.Parts;
using static Leadweave.Hardware.Parts.Passives;

namespace Leadweave.Hardware.Sheets;

internal static class ElectrodeSheet
{
    private const int Columns = 3, CellWidth = 48, CellHeight = 21;

    /// <summary>Gives the sheet, and the amplifier that is left over for the driven leg.</summary>
    public static (Sheet Sheet, Unit Spare) Draw(int number, PatientConnector connector)
    {
        string name = $"{connector.Name.ToLowerInvariant()}-electrodes";
        var sheet = new Sheet(number, name, $"Protection and followers, {connector.Name}", 170, 88)
        {
            Notes =
            [
                "* Limits the current into the person. Never lower or bridge it. Nothing here withstands a "
                    + "defibrillator or electrosurgery.",
                "Leave the connector's metal shell unconnected: no metal that can be touched may be on GND. RL is "
                    + "driven from the next sheet.",
            ],
        };
        connector.Draw(sheet.At(4, 8), Fittings.PatientSocket);

        int needed = connector.Electrodes.Length + 1;
        var types = Enumerable.Repeat(Semiconductors.QuadOpAmp, needed / 4)
            .Concat(Enumerable.Repeat(Semiconductors.DualOpAmp, needed % 4 / 2));
        Part[] packages = [.. types.Select(sheet.Add)];
        var units = new Queue<Unit>(packages.SelectMany(package => package.Units));
        foreach (var (index, electrode) in connector.Electrodes.Index())
        {
            var input = sheet.From(electrode, 27 + (index % Columns * CellWidth), 12 + (index / Columns * CellHeight));
            var guarded = input.Right(1).Right(SafetyResistor(47e3)).Right(3);
            var (above, below) = guarded.Clamp(Semiconductors.LowLeakagePair);
            above.Rail(Supplies.Positive);
            below.Rail(Supplies.Negative);
            guarded.Right(4).Shunt(Stable47p).Right(9).Follower(units.Dequeue())
                .Right(1).Port(PatientConnector.Buffered(electrode));
        }

        foreach (var (index, package) in packages.Index())
        {
            sheet.At(34 + (index * 28), 74).SupplyUnit(package);
        }

        if (connector.Nets.Contains("TEST"))
        {
            sheet.Caption(122, 72, "5 µA for the test plug; no cable wire uses it");
            sheet.At(124, 78).Rail(Supplies.Positive).Right(3).Right(SafetyResistor(1e6)).Right(3).Port("TEST");
        }

        return (sheet, units.Single());
    }
}
