namespace Leadweave.Core.Comparison;

/// <summary>How the clock of the instrument under test reads against the reference's.</summary>
/// <param name="DelayS">The test's time at the reference's second 0.</param>
/// <param name="Drift">The share by which the test's clock runs fast; null where it is unknown.</param>
internal readonly record struct ClockMap(double DelayS, double? Drift)
{
    /// <summary>Seconds of the test's clock in one of the reference's.</summary>
    public double Pace => 1 + (Drift ?? 0);

    public double ToTest(double referenceS) => DelayS + Pace * referenceS;

    public double ToReference(double testS) => (testS - DelayS) / Pace;
}
