namespace Leadweave.Hardware.Parts;

/// <summary>Connectors, switches, and what is bought but has no place on a schematic.</summary>
internal static class Fittings
{
    public static readonly PartType Battery =
        new("BT", "6 × AA NiMH", "BH36AAW", "Flat holder for six AA cells, with wires", 2.00m)
        {
            Shape = Shape.Battery,
            Model = "BATTERY",
        };

    public static readonly PartType Fuse =
        new("F", "0.5 A PTC", "MF-R050", "Resettable fuse, radial", 0.25m) { Shape = Shape.Fuse, Model = "FUSE" };

    public static readonly PartType PowerSwitch =
        new("SW", "Power", "RA1113112R", "Plastic rocker switch, snap-in", 0.65m)
        {
            Shape = Shape.Switch,
            Model = "CLOSED",
        };

    public static readonly PartType Button =
        new("SW", "Pair", "PS1024ABLK", "Plastic push button, normally open, panel mount", 1.00m)
        {
            Shape = Shape.Button,
        };

    public static readonly PartType PatientSocket =
        new("J", "DA-15 socket", "L77SDA15S", "15-way D-sub socket, solder cups", 1.10m) { PinCount = 15 };

    public static readonly PartType PatientPlug =
        new("P", "DA-15 plug", "L717SDA15P", "15-way D-sub plug, solder cups", 1.00m) { PinCount = 15 };

    public static readonly PartType LinkHeader =
        new("J", "To USB-UART", "S4B-XH-A", "4-way JST XH header, side entry", 0.20m) { PinCount = 4 };

    public static readonly PartType CircuitBoard = Loose("Two-layer circuit board, 100 × 100 mm", 1.50m);
    public static readonly PartType SocketStrip = Loose("19-way socket strip, 2.54 mm, for the ESP32 board", 0.35m);
    public static readonly PartType Case = Loose("Case printed from case.scad, 170 g of PETG", 3.40m);
    public static readonly PartType Screw = Loose("Self-tapping screw, 3 × 8 mm", 0.03m);
    public static readonly PartType JackScrew = Loose("D-sub jack screw with nut, 4-40", 0.20m);
    public static readonly PartType UsbAdapter = Loose("CP2102 USB-UART adapter, 3.3 V, with an XH lead", 3.00m);
    public static readonly PartType PatientCable = Loose("Shielded ten-wire ECG cable, DA-15 plug, snap ends", 20.00m);

    public static readonly PartType Cell =
        Loose("AA NiMH cell, 2450 mAh", 4.00m) with { PartNumber = "BK-3HCDE" };

    private static PartType Loose(string description, decimal priceUsd) =>
        new("", "", "generic", description, priceUsd);
}
