namespace Leadweave.Hardware.Parts;

internal static class Semiconductors
{
    public static readonly PartType QuadOpAmp =
        Chip("OPA4196", "OPA4196IDR", "Four rail-to-rail op amps, 25 µV offset, SOIC-14", 14, 3.00m) with
        {
            Units = [new("3", "2", "1"), new("5", "6", "7"), new("10", "9", "8"), new("12", "13", "14")],
            SupplyPins = ("4", "11"),
        };

    public static readonly PartType DualOpAmp =
        Chip("OPA2196", "OPA2196IDR", "Two rail-to-rail op amps, 25 µV offset, SOIC-8", 8, 1.80m) with
        {
            Units = [new("3", "2", "1"), new("5", "6", "7")],
            SupplyPins = ("8", "4"),
        };

    public static readonly PartType QuadComparator =
        Chip("LM339", "LM339DR", "Four open-collector comparators, SOIC-14", 14, 0.25m) with
        {
            Units = [new("5", "4", "2"), new("7", "6", "1"), new("9", "8", "14"), new("11", "10", "13")],
            SupplyPins = ("3", "12"),
        };

    public static readonly PartType InstrumentationAmplifier =
        Chip("AD620", "AD620ARZ", "Instrumentation amplifier, SOIC-8", 8, 11.00m);

    public static readonly PartType Multiplexer =
        Chip("HEF4067B", "HEF4067BT", "16-channel analog multiplexer, SO-24", 24, 1.10m);

    public static readonly PartType AnalogSwitch =
        Chip("DG418", "DG418DY+", "Analog switch, normally open, SOIC-8", 8, 2.50m);

    public static readonly PartType DigitalRegulator =
        Chip("LF50", "LF50CV", "5 V, 500 mA low-dropout regulator, TO-220", 3, 0.90m);

    public static readonly PartType AnalogRegulator =
        Chip("LP2950", "LP2950ACZ-5.0", "5 V, 0.5 % low-dropout regulator, TO-92", 3, 0.70m);

    public static readonly PartType Inverter =
        Chip("TPS60403", "TPS60403DBVR", "250 kHz charge-pump inverter, SOT-23-5", 5, 0.60m);

    public static readonly PartType Converter =
        Chip("MCP3208", "MCP3208-CI/SL", "12-bit SPI converter, SOIC-16", 16, 4.00m);

    public static readonly PartType Reference =
        Chip("MCP1525", "MCP1525T-I/TT", "2.5 V reference, SOT-23", 3, 0.90m);

    public static readonly PartType Isolator =
        Chip("ISO7721", "ISO7721DWVR", "Digital isolator, 5 kV rms reinforced, wide SOIC-8", 8, 2.50m);

    /// <summary>Its pins are named by header, left or right, and counted from the antenna.</summary>
    public static readonly PartType Controller =
        Chip("ESP32", "ESP32-DevKitC-32E", "ESP32-DevKitC V4 board, 38 pins", 22, 10.00m) with
        {
            ModelPins = ["L19", "L1", "L14"],
        };

    public static readonly PartType LowLeakagePair =
        Diode("BAV199", "BAV199", "Two low-leakage diodes in series, SOT-23", Shape.Diode, 0.08m) with { PinCount = 3 };

    public static readonly PartType SchottkyPair =
        Diode("BAT54S", "BAT54S", "Two Schottky diodes in series, SOT-23", Shape.Schottky, 0.06m) with { PinCount = 3 };

    public static readonly PartType Rectifier = Diode("S1A", "S1A", "1 A rectifier, SMA", Shape.Diode, 0.06m);

    public static readonly PartType SchottkyRectifier =
        Diode("SS14", "SS14", "1 A Schottky rectifier, SMA", Shape.Schottky, 0.10m);

    public static readonly PartType Led = Diode("LED", "WP710A10LID", "Red low-current LED, 3 mm", Shape.Led, 0.15m);

    private static PartType Chip(string name, string partNumber, string description, int pins, decimal priceUsd) =>
        new("U", name, partNumber, description, priceUsd) { PinCount = pins, Model = name };

    private static PartType Diode(string name, string partNumber, string description, Shape shape, decimal priceUsd) =>
        new("D", name, partNumber, description, priceUsd) { Shape = shape, Model = name };
}
