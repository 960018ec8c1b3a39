using System.Globalization;
using Leadweave.Hardware.Circuits;

namespace Leadweave.Hardware.Output;

internal static class SpiceNetlist
{
    public static string Write(IEnumerable<Element> elements) => string.Concat(elements.Select(e => Line(e) + "\n"));

    /// <summary>A net's name in SPICE, which allows no signs: +5V is P5V, and X− is XN.</summary>
    public static string Node(string net) => net == "GND" ? "0" : net.Replace('+', 'P').Replace('−', 'N');

    private static string Line(Element element)
    {
        var (reference, type, nets) = element;
        var pins = type.ModelPins ?? [.. nets.Keys.OrderBy(pin => int.Parse(pin, CultureInfo.InvariantCulture))];
        string nodes = string.Join(' ', pins.Select(pin => Node(nets[pin])));
        return (type.Model, type.Magnitude) switch
        {
            (null, null) => $"* {reference} {nodes}",
            (null, double value) => Invariant($"{reference} {nodes} {value:G7}"),
            (string model, null) => $"X{reference} {nodes} {model}",
            (string model, double value) => Invariant($"X{reference} {nodes} {model} size={value:G7}"),
        };
    }
}
