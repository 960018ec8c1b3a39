namespace Leadweave.Hardware.Tests.Benches;

/// <summary>Drives the GPIOs as the firmware does. Undriven, they rest at address 0 with fast restore open.</summary>
internal static class Controls
{
    private const double HighV = 3.3, EdgeS = 10e-6;

    public static Bench Selecting(this Bench bench, int address) => bench.Switching(address, address, 1);

    public static Bench Switching(this Bench bench, int from, int to, double atS) => bench.With(
        "ABCD".Select((line, bit) =>
            $"Vaddress{line} ADDR_{line} 0 {Steps(((from >> bit) & 1) * HighV, (atS, ((to >> bit) & 1) * HighV))}"));

    public static Bench Restoring(this Bench bench, double fromS, double forS) =>
        bench.With($"Vrestore RESTORE 0 {Steps(0, (fromS, HighV), (fromS + forS, 0))}");

    /// <summary>A SPICE source that holds each level until the next.</summary>
    public static string Steps(double initialV, params (double AtS, double Volts)[] steps)
    {
        var corners = steps.Select((step, index) => Invariant(
            $"{step.AtS} {(index == 0 ? initialV : steps[index - 1].Volts)} {step.AtS + EdgeS} {step.Volts}"));
        return Invariant($"DC {initialV} PWL(0 {initialV} {string.Join(' ', corners)})");
    }
}
