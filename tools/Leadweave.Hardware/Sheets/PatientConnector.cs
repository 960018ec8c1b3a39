using Leadweave.Hardware.Drafting;
using Leadweave.Hardware.Parts;

namespace Leadweave.Hardware.Sheets;

/// <summary>What the pins of a front end's DA-15 carry.</summary>
/// <param name="Electrodes">The sensing electrodes.</param>
/// <param name="CommonMode">The three whose mean the driven leg holds at ground.</param>
/// <param name="Nets">The net on each pin from 1 to 15, or null.</param>
internal sealed record PatientConnector(string Name, string[] Electrodes, string[] CommonMode, string?[] Nets)
{
    public static readonly PatientConnector TwelveLead = new(
        "twelve-lead", ["RA", "LA", "LL", "C1", "C2", "C3", "C4", "C5", "C6"], ["RA", "LA", "LL"],
        ["C2", "C3", "C4", "C5", "C6", "GND", null, "TEST", "RA", "LA", "LL", "C1", null, "RL", null]);

    /// <summary>The same cable serves: C1 to C5 become I, E, C, A and M, LL becomes F, and RA becomes H.</summary>
    public static readonly PatientConnector Frank = new(
        "Frank", ["I", "E", "C", "A", "M", "F", "H"], ["I", "A", "F"],
        ["E", "C", "A", "M", null, "GND", null, null, "H", null, "F", "I", null, "RL", null]);

    public static string Buffered(string electrode) => $"{electrode}_BUF";

    public void Draw(Pen corner, PartType type)
    {
        string[] pins = [.. Nets.Select((net, index) => Invariant($"{index + 1}{(net == "GND" ? " shield" : "")}"))];
        var pens = corner.Box(corner.Sheet.Add(type), 5, new([], pins));
        foreach (var (net, pen) in Nets.Zip(pens.Values))
        {
            if (net is null)
            {
                pen.LeaveOpen();
            }
            else
            {
                pen.Port(net);
            }
        }
    }
}
