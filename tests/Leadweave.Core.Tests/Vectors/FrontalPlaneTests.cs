using Leadweave.Core.Vectors;

namespace Leadweave.Core.Tests.Vectors;

public class FrontalPlaneTests
{
    /// <summary>The hexaxial system: each lead's direction, and its strength beside a bipolar lead's.</summary>
    private static readonly Dictionary<string, (double Deg, double Gain)> Hexaxial = new()
    {
        ["I"] = (0, 1),
        ["II"] = (60, 1),
        ["III"] = (120, 1),
        ["aVR"] = (-150, Math.Sqrt(3) / 2),
        ["aVL"] = (-30, Math.Sqrt(3) / 2),
        ["aVF"] = (90, Math.Sqrt(3) / 2),
    };

    [Theory]
    [InlineData(45, AxisClass.Normal)]
    [InlineData(-29, AxisClass.Normal)]
    [InlineData(-31, AxisClass.Left)]
    [InlineData(91, AxisClass.Right)]
    [InlineData(179, AxisClass.Right)]
    [InlineData(-120, AxisClass.Extreme)]
    public void Any_two_limb_leads_give_the_axis(double axisDeg, AxisClass expected)
    {
        var pairs = Hexaxial.Keys.SelectMany(a => Hexaxial.Keys.Where(b => a != b).Select(b => new[] { a, b }));
        foreach (string[] leads in pairs.Append([.. Hexaxial.Keys]))
        {
            var axes = FrontalPlane.Measure(Beat(leads, axisDeg, [0, 1, 2, 1, 0]));

            Assert.Equal(axisDeg, axes.QrsDeg.Value!.Value, 1e-9);
            Assert.Equal(expected, axes.QrsClass);
        }
    }

    [Fact]
    public void One_lead_gives_no_axis() =>
        Assert.Contains("two limb leads", FrontalPlane.Measure(Beat(["II"], 45, [0, 1, 0])).QrsDeg.Reason);

    [Fact]
    public void A_complex_that_nearly_cancels_is_indeterminate() => Assert.Equal(
        AxisClass.Indeterminate, FrontalPlane.Measure(Beat(["I", "II"], 45, [0, 1, 0, -0.95, 0])).QrsClass);

    [Theory]
    [InlineData(1.5, 1, 1, 45)]
    [InlineData(1, 1, 1, 90)]
    [InlineData(0.5, 1, 1, 135)]
    [InlineData(1.5, 1, -1, -45)]
    [InlineData(1, 0, 1, 0)]
    [InlineData(0, 1, 1, 180)]
    public void The_published_estimate_follows_R_over_S_in_lead_I(double r, double s, int avfSense, double expectedDeg)
    {
        var leads = new Dictionary<string, double[]>
        {
            ["I"] = [0, r, -s, 0],
            ["aVF"] = [0, avfSense, 0, 0],
            ["V2"] = [0, 0.2, -1, 0],
        };

        var axes = FrontalPlane.Measure(new(leads, 500, new(0, 3)));

        Assert.Equal(expectedDeg, axes.RsEstimateDeg.Value!.Value, 1e-9);
        Assert.False(axes.RsEstimatePointsForward);
    }

    private static Heartbeat Beat(string[] leads, double axisDeg, double[] course) => new(
        leads.ToDictionary(lead => lead, lead => Array.ConvertAll(course, value =>
            value * Hexaxial[lead].Gain * Math.Cos(double.DegreesToRadians(axisDeg - Hexaxial[lead].Deg)))),
        500,
        new(0, course.Length - 1));
}
