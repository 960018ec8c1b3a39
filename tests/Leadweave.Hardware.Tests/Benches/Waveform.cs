namespace Leadweave.Hardware.Tests.Benches;

/// <summary>One probe of a transient analysis, at the simulator's own uneven time steps.</summary>
internal sealed record Waveform((double TimeS, double Value)[] Points)
{
    public double Lowest => Points.Min(point => point.Value);
    public double Highest => Points.Max(point => point.Value);

    public double At(double timeS)
    {
        int found = Array.BinarySearch(Points, (timeS, double.NegativeInfinity));
        int next = Math.Clamp(~found, 1, Points.Length - 1);
        Assert.InRange(timeS, Points[next - 1].TimeS, Points[next].TimeS);
        var (before, after) = (Points[next - 1], Points[next]);
        return double.Lerp(before.Value, after.Value, (timeS - before.TimeS) / (after.TimeS - before.TimeS));
    }

    public Waveform After(double timeS) => new([.. Points.Where(point => point.TimeS >= timeS)]);

    public double LastTimeOutside(double low, double high) =>
        Points.Last(point => point.Value < low || point.Value > high).TimeS;

    /// <summary>A converter pin's movement from its first value, in mV at the electrodes.</summary>
    public Waveform AsInputMv() =>
        new([.. Points.Select(point => (point.TimeS, (point.Value - Points[0].Value) / Design.Gain * 1000))]);
}
