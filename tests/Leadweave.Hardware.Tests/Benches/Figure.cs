namespace Leadweave.Hardware.Tests.Benches;

/// <summary>Holds a simulated figure to its limits, and prints it for the tables in hardware/.</summary>
internal static class Figure
{
    public static void Between(string name, double value, double low, double high)
    {
        string line = Invariant($"{name}: {value:G5} (limits {low:G4} to {high:G4})");
        TestContext.Current.TestOutputHelper?.WriteLine(line);
        Assert.True(value >= low && value <= high, line);
    }

    public static void AtMost(string name, double value, double limit) =>
        Between(name, value, double.NegativeInfinity, limit);

    public static void AtLeast(string name, double value, double limit) =>
        Between(name, value, limit, double.PositiveInfinity);
}
