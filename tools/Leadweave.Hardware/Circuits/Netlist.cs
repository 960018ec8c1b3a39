using Leadweave.Hardware.Drafting;
using Leadweave.Hardware.Parts;

namespace Leadweave.Hardware.Circuits;

/// <summary>A part, and the net at each of its pins.</summary>
internal sealed record Element(string Reference, PartType Type, IReadOnlyDictionary<string, string> Nets);

/// <summary>Reads the connections off the drawings.</summary>
internal static class Netlist
{
    /// <summary>A net takes its label's name, or else that of its first pin.</summary>
    public static IReadOnlyList<Element> Of(IReadOnlyList<Sheet> sheets)
    {
        var pins = sheets.SelectMany(NetsAtPins).ToLookup(entry => entry.Pin.Part);
        return [.. sheets.SelectMany(sheet => sheet.Parts).Select(part => new Element(
            part.Reference, part.Type, pins[part].ToDictionary(entry => entry.Pin.Number, entry => entry.Net)))];
    }

    private static IEnumerable<(Pin Pin, string Net)> NetsAtPins(Sheet sheet)
    {
        var islands = sheet.Ends.ToDictionary(end => end, end => new HashSet<Point> { end });
        foreach (var wire in sheet.Wires)
        {
            var joined = islands.Where(entry => wire.Touches(entry.Key)).SelectMany(entry => entry.Value).ToHashSet();
            foreach (var point in joined)
            {
                islands[point] = joined;
            }
        }

        return sheet.Pins.Select(pin => (pin, NameOf(islands[pin.At], sheet)));
    }

    private static string NameOf(HashSet<Point> island, Sheet sheet)
    {
        var first = sheet.Pins.First(pin => island.Contains(pin.At));
        string[] names = [.. sheet.Labels.Where(label => island.Contains(label.At)).Select(l => l.Net).Distinct()];
        return names switch
        {
            [] => $"{first.Part.Reference}_{first.Number}",
            [string name] => name,
            _ => throw new InvalidOperationException($"Sheet {sheet.Name} shorts {string.Join(" to ", names)}."),
        };
    }
}
