using Leadweave.Hardware.Circuits;

namespace Leadweave.Hardware.Output;

internal static class GeneratedFiles
{
    /// <summary>Each file's path under hardware/, and its text.</summary>
    public static IEnumerable<(string Path, string Text)> All()
    {
        yield return ("wiring.csv", Tables.Wiring());
        foreach (var instrument in Instrument.All)
        {
            string heading = $"* Leadweave {instrument.Name}, generated from the schematics. Include models.lib too.\n";
            yield return ($"spice/{instrument.Name}.cir", heading + SpiceNetlist.Write(instrument.Elements));
            yield return ($"parts/{instrument.Name}.csv", Tables.PartsList(instrument));
        }

        foreach (var sheet in Instrument.All.SelectMany(instrument => instrument.Sheets).Distinct())
        {
            var users = Instrument.All.Where(instrument => instrument.Sheets.Contains(sheet));
            yield return ($"schematics/{sheet.Name}.svg", Schematic.Write(sheet, users.Select(user => user.Name)));
        }
    }
}
