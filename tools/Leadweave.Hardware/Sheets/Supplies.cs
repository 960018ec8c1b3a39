using Leadweave.Hardware.Drafting;
using Leadweave.Hardware.Parts;
using static Leadweave.Hardware.Parts.Passives;

namespace Leadweave.Hardware.Sheets;

/// <summary>The analog rails, and the decoupling that every chip on them gets.</summary>
internal static class Supplies
{
    public const string Positive = "+5V", Negative = "−5V", Logic = "+3V3";

    /// <summary>The supply pins of a package of amplifiers, with their capacitors.</summary>
    public static void SupplyUnit(this Pen corner, Part part)
    {
        var (positive, negative) = part.Type.SupplyPins;
        var pins = corner.Box(part, 4, new([""], []) { Top = [$"{positive} V+"], Bottom = [$"{negative} V−"] });
        var (top, bottom) = Capacitors(pins[positive].Skip(6, 0));
        top.AcrossTo(pins[positive]);
        bottom.AcrossTo(pins[negative]);
    }

    /// <summary>The capacitors of a chip whose supply pins are on its own symbol.</summary>
    public static void Decouple(this Pen top, Part part)
    {
        Capacitors(top);
        top.Sheet.Caption(top.At.X + 2, top.At.Y - 1, $"at {part.Reference}");
    }

    private static (Pen Top, Pen Bottom) Capacitors(Pen top)
    {
        var middle = top.Rail(Positive).Down(Bypass);
        middle.Right(8).Ground();
        return (top, middle.Down(Bypass).Rail(Negative));
    }
}
