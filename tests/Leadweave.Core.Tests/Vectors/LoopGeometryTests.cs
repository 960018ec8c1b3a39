using Leadweave.Core.Vectors;

namespace Leadweave.Core.Tests.Vectors;

public class LoopGeometryTests
{
    private const int Samples = 400;

    [Fact]
    public void A_tilted_ellipse_has_its_analytic_size_and_shape()
    {
        // Half-axes of 1 and 0.4 mV; it starts at the origin, and its plane is turned 60° about X out of the frontal.
        var loop = Measure(turn => new(1 - Math.Cos(turn), 0.2 * Math.Sin(turn), 0.2 * Math.Sqrt(3) * Math.Sin(turn)));

        Assert.Equal(1, loop.Planarity.Value!.Value, 1e-9);
        Assert.Equal(0.4, loop.Roundness.Value!.Value, 0.002);
        Assert.Equal(Math.PI * 0.4, loop.EnclosedAreaMv2.Value!.Value, 0.002);
        Assert.Equal(Math.PI * 0.2, loop.Frontal.EnclosedAreaMv2.Value!.Value, 0.002);
        Assert.Equal(Math.PI * 0.2 * Math.Sqrt(3), loop.Horizontal.EnclosedAreaMv2.Value!.Value, 0.002);
        Assert.Equal(LoopRotation.Linear, loop.Sagittal.Rotation);
        Assert.Equal(Samples / 2, loop.LargestIndex);
        Assert.Equal(2, loop.LargestMv.Magnitude.Value!.Value, 1e-9);
        Assert.Equal(Samples, loop.AreaVectorMvMs.X.Value!.Value, 1e-6);
        Assert.Equal(0, loop.AreaVectorMvMs.Y.Value!.Value, 1e-6);
    }

    [Theory]
    [InlineData(1, LoopRotation.Clockwise, LoopRotation.Counterclockwise)]
    [InlineData(-1, LoopRotation.Counterclockwise, LoopRotation.Clockwise)]
    public void The_sense_is_that_seen_on_the_page(int sense, LoopRotation yDown, LoopRotation zUp)
    {
        // From the right of the page towards +Y is downwards, so clockwise; towards +Z is upwards.
        Assert.Equal(yDown, Measure(turn => new(Math.Cos(turn), sense * Math.Sin(turn), 0)).Frontal.Rotation);
        Assert.Equal(zUp, Measure(turn => new(Math.Cos(turn), 0, sense * Math.Sin(turn))).Horizontal.Rotation);
        Assert.Equal(yDown, Measure(turn => new(0, sense * Math.Sin(turn), Math.Cos(turn))).Sagittal.Rotation);
    }

    [Fact]
    public void The_lobes_of_a_figure_of_eight_add_up()
    {
        // The lemniscate of Gerono, whose two lobes enclose 4/3.
        var loop = Measure(turn => new(Math.Sin(turn), Math.Sin(turn) * Math.Cos(turn), 0));

        Assert.Equal(LoopRotation.FigureOfEight, loop.Frontal.Rotation);
        Assert.Equal(4.0 / 3, loop.Frontal.EnclosedAreaMv2.Value!.Value, 0.003);
    }

    [Fact]
    public void A_saddle_is_round_but_not_flat()
    {
        var loop = Measure(turn => new(Math.Cos(turn), Math.Sin(turn), 0.5 * Math.Sin(2 * turn)));

        Assert.Equal(1 - 0.25 / 2.25, loop.Planarity.Value!.Value, 0.001);
        Assert.Equal(1, loop.Roundness.Value!.Value, 0.005);
    }

    [Theory]
    [InlineData(1, 0, 0, 0, 90)]
    [InlineData(0, 0, 1, 90, 90)]
    [InlineData(1, 0, -1, -45, 90)]
    [InlineData(1, 1, 0, 0, 45)]
    [InlineData(-1, -1, 0, 180, 135)]
    public void Azimuth_turns_backwards_and_elevation_starts_at_the_feet(
        double x, double y, double z, double azimuthDeg, double elevationDeg)
    {
        var vector = new Vector3D(x, y, z).Measure(isCalibrated: true);

        Assert.Equal(azimuthDeg, vector.AzimuthDeg.Value!.Value, 1e-9);
        Assert.Equal(elevationDeg, vector.ElevationDeg.Value!.Value, 1e-9);
    }

    [Fact]
    public void A_loop_that_stays_at_the_origin_has_no_shape_or_direction()
    {
        var loop = Measure(_ => default);

        Assert.Null(loop.Roundness.Value);
        Assert.Null(loop.LargestMv.AzimuthDeg.Value);
        Assert.Null(loop.LargestMv.ElevationDeg.Value);
    }

    private static VectorLoop Measure(Func<double, Vector3D> curve)
    {
        var path = Enumerable.Range(0, Samples + 1).Select(i => curve(Math.Tau * i / Samples)).ToList();
        double[][] xyz = [[.. path.Select(v => v.X)], [.. path.Select(v => v.Y)], [.. path.Select(v => v.Z)]];
        return LoopGeometry.Measure(xyz, new(0, Samples), new(0, Samples), rateHz: 1000, isCalibrated: true);
    }
}
