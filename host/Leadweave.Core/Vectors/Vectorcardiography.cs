namespace Leadweave.Core.Vectors;

/// <summary>Turns a beat into its vectorcardiogram and measures it.</summary>
internal static class Vectorcardiography
{
    public const string NoTWave = "no end of T was found";

    /// <summary>TCRT takes the QRS vectors above this share of the largest.</summary>
    private const double TcrtShare = 0.7;

    /// <summary>Null where the beat lacks a lead that the method needs.</summary>
    public static Vectorcardiogram? Measure(Heartbeat beat, VcgMethod method)
    {
        if (OrthogonalLeads.Of(beat.Leads.Concat(beat.Estimates).ToDictionary(), method) is not { } xyz)
        {
            return null;
        }

        var none = Measurement.Absent(NoTWave);
        var vcg = new Vectorcardiogram
        {
            Method = method,
            SampleRateHz = beat.RateHz,
            X = xyz[0],
            Y = xyz[1],
            Z = xyz[2],
            EstimatedLeads = method == VcgMethod.Frank ? [] : [.. beat.Estimates.Keys],
            P = beat.P is { } p ? Loop(Array.ConvertAll(xyz, lead => Heartbeat.LevelledOn(p, lead)), p) : null,
            Qrs = Loop(xyz, beat.Qrs),
            QrsTAngleMeanDeg = none,
            QrsTAnglePeakDeg = none,
            VentricularGradientMvMs = SpatialVector.Absent(NoTWave),
            SaiQrstMvMs = none,
            Tcrt = none,
        };
        if (beat.T is not { } t)
        {
            return vcg;
        }

        var path = OrthogonalLeads.ToPath(xyz);
        var tLoop = Loop(xyz, t, TPeakRange(t, beat.RateHz));
        var qrsArea = LoopGeometry.AreaVector(xyz, beat.Qrs, beat.RateHz);
        var tArea = LoopGeometry.AreaVector(xyz, t, beat.RateHz);
        var qrst = new SampleRange(beat.Qrs.First, t.Last);
        return vcg with
        {
            T = tLoop,
            QrsTAngleMeanDeg = qrsArea.AngleDegTo(tArea),
            QrsTAnglePeakDeg = path[vcg.Qrs.LargestIndex].AngleDegTo(path[tLoop.LargestIndex]),
            VentricularGradientMvMs = (qrsArea + tArea).Measure(beat.IsCalibrated),
            SaiQrstMvMs = Vector3D.Scaled(
                xyz.Sum(lead => qrst.AreaOf(Array.ConvertAll(lead, Math.Abs), beat.RateHz)), beat.IsCalibrated),
            Tcrt = Tcrt(beat, t, xyz),
        };

        VectorLoop Loop(double[][] leads, SampleRange range, SampleRange? peakRange = null) =>
            LoopGeometry.Measure(leads, range, peakRange ?? range, beat.RateHz, beat.IsCalibrated);
    }

    /// <summary>The tail of QRS can be larger than a flat T wave, so the peak of T is sought from 40 ms on.</summary>
    private static SampleRange TPeakRange(SampleRange t, double rateHz) =>
        t with { First = Math.Min(t.First + (int)Math.Round(0.040 * rateHz), t.Last) };

    private static Measurement Tcrt(Heartbeat beat, SampleRange t, double[][] xyz)
    {
        // Without all eight leads, X, Y and Z are the three dimensions; a rotation would change no cosine.
        double[][] space = OrthogonalLeads.IndependentOf(beat.Leads) is { } eight
            ? PrincipalAxes.Of(eight, new(beat.Qrs.First, t.Last), centred: false).Project(eight)
            : xyz;
        var path = OrthogonalLeads.ToPath(space);
        var tPeak = path[LoopGeometry.LargestIndex(path, TPeakRange(t, beat.RateHz))];
        double threshold = TcrtShare * path[LoopGeometry.LargestIndex(path, beat.Qrs)].Length;
        double sum = 0;
        int count = 0;
        foreach (var vector in beat.Qrs.Of(path))
        {
            if (vector.Length > threshold)
            {
                sum += vector.CosineTo(tPeak);
                count++;
            }
        }

        return Measurement.Of(sum / count);
    }
}
