using Leadweave.Core.Recordings;
using Leadweave.Core.Vectors;
using Leadweave.Testing;

namespace Leadweave.Core.Tests.Vectors;

public class VectorcardiographyTests
{
    private static readonly SampleRange P = new(0, 100), Qrs = new(150, 250), T = new(250, 550);

    [Fact]
    public void Half_sines_in_known_directions_give_the_analytic_measures()
    {
        var beat = HalfSines(new(2, 0, 0), new(0.25, -0.25 * Math.Sqrt(3), 0));

        var vcg = Vectorcardiography.Measure(beat, VcgMethod.Frank)!;

        (double qrsArea, double tArea) = (2 * 100 * 2 / Math.PI, 0.5 * 300 * 2 / Math.PI);
        Assert.Equal(60, vcg.QrsTAngleMeanDeg.Value!.Value, 1e-6);
        Assert.Equal(60, vcg.QrsTAnglePeakDeg.Value!.Value, 1e-6);
        Assert.Equal(0.5, vcg.Tcrt.Value!.Value, 1e-6);
        Assert.Equal(qrsArea + tArea / 2, vcg.VentricularGradientMvMs.X.Value!.Value, 0.05);
        Assert.Equal(-tArea * Math.Sqrt(3) / 2, vcg.VentricularGradientMvMs.Y.Value!.Value, 0.05);
        Assert.Equal(qrsArea + tArea * (1 + Math.Sqrt(3)) / 2, vcg.SaiQrstMvMs.Value!.Value, 0.05);
        Assert.Equal(0.1, vcg.P!.LargestMv.Y.Value!.Value, 1e-9);
    }

    [Fact]
    public void The_mean_and_peak_angles_differ_where_the_loop_turns()
    {
        // A late, low, backward part of QRS with the area of the main part turns the area vector by 45°.
        var beat = HalfSines(default, new(0.3, 0, 0));
        Add(beat, new(150, 170), new(2, 0, 0));
        Add(beat, new(170, 250), new(0, 0, 0.5));

        var vcg = Vectorcardiography.Measure(beat, VcgMethod.Frank)!;

        Assert.Equal(45, vcg.QrsTAngleMeanDeg.Value!.Value, 0.1);
        Assert.Equal(0, vcg.QrsTAnglePeakDeg.Value!.Value, 1e-4);
        Assert.Equal(1, vcg.Tcrt.Value!.Value, 1e-9);
    }

    [Fact]
    public void Uncalibrated_leads_give_angles_and_no_sizes()
    {
        var beat = HalfSines(new(2, 0, 0), new(0, 1, 0)) with { IsCalibrated = false };

        var vcg = Vectorcardiography.Measure(beat, VcgMethod.Frank)!;

        Assert.Equal(90, vcg.QrsTAngleMeanDeg.Value!.Value, 1e-6);
        Assert.Equal(0, vcg.Qrs!.LargestMv.AzimuthDeg.Value!.Value, 1e-6);
        Measurement[] sizes =
            [vcg.SaiQrstMvMs, vcg.VentricularGradientMvMs.Magnitude, vcg.Qrs.LargestMv.X, vcg.Qrs.EnclosedAreaMv2];
        Assert.All(sizes, size => Assert.Contains("not calibrated", size.Reason));
    }

    [Fact]
    public void Without_a_T_wave_its_measures_are_absent()
    {
        var vcg = Vectorcardiography.Measure(HalfSines(new(2, 0, 0), default) with { T = null }, VcgMethod.Frank)!;

        Assert.Null(vcg.T);
        Assert.All([vcg.QrsTAngleMeanDeg, vcg.Tcrt, vcg.SaiQrstMvMs], value => Assert.Contains("T", value.Reason));
    }

    [Fact]
    public void The_inverse_Dower_matrix_recovers_a_dipole_seen_through_the_Dower_leads()
    {
        var heart = new SyntheticEcg();
        var leads = LeadNames.Twelve.Concat(LeadNames.Frank).ToDictionary(lead => lead, lead =>
            Enumerable.Range(-50, 100).Select(ms => heart.CleanMv(BeatShape.Normal, lead, ms / 1000.0)).ToArray());

        var pairs = OrthogonalLeads.Of(leads, VcgMethod.Dower)!.Zip(OrthogonalLeads.Of(leads, VcgMethod.Frank)!);

        Assert.InRange(pairs.Max(pair => pair.First.Zip(pair.Second, (a, b) => Math.Abs(a - b)).Max()), 0, 0.01);
    }

    [Fact]
    public void Kors_weighs_the_eight_leads_as_published()
    {
        var leads = OrthogonalLeads.Independent.Index()
            .ToDictionary(lead => lead.Item, lead => new[] { lead.Index + 1.0 });

        double[][] xyz = OrthogonalLeads.Of(leads, VcgMethod.Kors)!;

        Assert.Equal(5.58, xyz[0][0], 1e-9);
        Assert.Equal(1.85, xyz[1][0], 1e-9);
        Assert.Equal(-2.07, xyz[2][0], 1e-9);
    }

    private static Heartbeat HalfSines(Vector3D qrs, Vector3D t)
    {
        var beat = new Heartbeat(LeadNames.Frank.ToDictionary(lead => lead, _ => new double[600]), 1000, Qrs)
        {
            P = P,
            T = T,
        };
        Add(beat, P, new(0, 0.1, 0));
        Add(beat, Qrs, qrs);
        Add(beat, T, t);
        return beat;
    }

    private static void Add(Heartbeat beat, SampleRange range, Vector3D peak)
    {
        for (int i = range.First; i <= range.Last; i++)
        {
            var vector = peak * Math.Sin(Math.PI * (i - range.First) / (range.Count - 1));
            beat.Leads["X"][i] += vector.X;
            beat.Leads["Y"][i] += vector.Y;
            beat.Leads["Z"][i] += vector.Z;
        }
    }
}
