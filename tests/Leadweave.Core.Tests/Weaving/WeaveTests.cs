using Leadweave.Accuracy.Weaving;
using Leadweave.Core.Analysis;
using Leadweave.Core.Recordings;
using Leadweave.Core.Vectors;
using Leadweave.Testing;

namespace Leadweave.Core.Tests.Weaving;

public class WeaveTests
{
    private static readonly SyntheticEcg Heart = new() { NoiseMv = 0.01, OffsetMv = 1 };
    private static readonly EcgAnalysis Whole = Analyzer.Analyze(Heart.Simultaneous());

    [Theory]
    [InlineData("normal", 500)]
    [InlineData("normal", 250)]
    [InlineData("normal", 2000)]
    [InlineData("wide", 500)]
    [InlineData("paced", 500)]
    public void A_scan_gives_the_loop_of_simultaneous_leads(string kind, double rateHz)
    {
        var shape = kind switch { "wide" => BeatShape.Wide, "paced" => BeatShape.Paced, _ => BeatShape.Normal };
        var heart = Heart with { Shapes = [shape], RateHz = rateHz, HumMv = 0.1, WanderMv = 0.1 };

        var woven = Analyzer.Analyze(heart.Sequential());

        Assert.True(woven.MedianBeat!.IsWoven);
        Assert.All(woven.Leads, lead => Assert.Equal(lead.Origin == LeadOrigin.Measured, lead.Fit is not null));
        AssertClose(woven, Analyzer.Analyze(heart.Simultaneous()));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void Ectopic_beats_stay_out_even_where_they_are_half_of_a_lead(int period)
    {
        var heart = Heart with
        {
            Shapes = [.. Enumerable.Repeat(BeatShape.Normal, period - 1), BeatShape.Ectopic],
            RrS = [.. Enumerable.Repeat(0.9, period - 2), 0.6, 1.2],
        };

        var woven = Analyzer.Analyze(heart.Sequential());

        AssertClose(woven, Whole);
        var ectopic = heart.BeatsBefore(60).Where(beat => beat.Shape == BeatShape.Ectopic).ToList();
        var dominant = woven.Beats.Where(beat => beat.Class == BeatClass.Dominant).ToList();
        Assert.InRange(dominant.Count, 12, 60);
        Assert.DoesNotContain(dominant, beat => ectopic.Any(other => Math.Abs(other.TimeS - beat.TimeS) < 0.1));
    }

    [Fact]
    public void The_other_leads_tell_which_of_two_punctual_beats_is_ectopic()
    {
        var slow = Heart with { RrS = [1.4], FirstBeatS = 0.7 };
        var odd = slow with { Shapes = [BeatShape.Ectopic, BeatShape.Normal] };
        var study = Replace(slow.Sequential(), "V4", take => odd.Take("V4", 0, 3) with { StartS = take.StartS });

        AssertClose(Analyzer.Analyze(study), Whole);
    }

    [Fact]
    public void T_waves_are_brought_to_one_rate_when_the_rate_drifts()
    {
        static SyntheticEcg At(double rrS)
        {
            // From the onset of QRS, T follows Bazett's square root.
            double Moved(double timeS) => (timeS + 0.04) * Math.Sqrt(rrS / 0.85) - 0.04;
            var t = BeatShape.Normal.T
                .Select(h => new DipoleHump(Moved(h.StartS), Moved(h.PeakS), Moved(h.EndS), h.PeakMv));
            return Heart with { RrS = [rrS], Shapes = [BeatShape.Normal with { T = [.. t] }] };
        }

        var study = new Recording(LeadNames.Twelve.Select(
            (lead, i) => At(1.07 - 0.04 * i).Take(lead, 0, 3) with { StartS = 3.4 * i }));

        var woven = Analyzer.Analyze(study);

        // Lead I was taken at 56 bpm and V6 at 95, where their T waves peak 80 ms apart.
        double PeakMs(string lead) =>
            2 * woven.Leads.Single(l => l.Lead == lead).MedianBeat.Index().Take(290..440).MaxBy(s => s.Item).Index;
        Assert.InRange(PeakMs("I") - PeakMs("V6"), -25, 25);
        AssertClose(woven, Analyzer.Analyze(At(60 / woven.HeartRateBpm.Value!.Value).Simultaneous()));
    }

    [Theory]
    [InlineData("II", LeadOrigin.Derived)]
    [InlineData("V3", LeadOrigin.Estimated)]
    public void A_missing_lead_is_filled_in_and_named(string missing, LeadOrigin origin)
    {
        var woven = Analyzer.Analyze((Heart with { Leads = [.. LeadNames.Twelve.Except([missing])] }).Sequential());

        var lead = woven.Leads.Single(lead => lead.Lead == missing);
        bool isEstimated = origin == LeadOrigin.Estimated;
        Assert.Equal((origin, 0), (lead.Origin, lead.BeatsUsed));
        Assert.Equal(isEstimated, lead.Amplitudes.RMv.Value is null);
        Assert.Equal(isEstimated, woven.Vcg!.EstimatedLeads.Contains(missing));
        Assert.Equal(isEstimated, woven.Warnings.Any(warning => warning.Contains("estimated")));
        AssertClose(woven, Whole);
    }

    [Fact]
    public void Three_missing_chest_leads_leave_the_axis_and_no_loop()
    {
        var woven = Analyzer.Analyze((Heart with { Leads = [.. LeadNames.Twelve.Take(9)] }).Sequential());

        Assert.Null(woven.Vcg);
        Assert.Contains("V1 to V6", woven.VcgAbsentReason);
        Assert.Equal(Heart.QrsAxisDeg, woven.Axes.QrsDeg.Value!.Value, 3.0);
    }

    [Fact]
    public void A_limb_lead_that_breaks_the_laws_is_outvoted()
    {
        var study = Replace(Heart.Sequential(), "II", take => (Heart with { Gain = -1 }).Take("II", take.StartS, 3));

        var woven = Analyzer.Analyze(study);

        Assert.Contains(woven.Warnings, warning => warning.StartsWith("II: does not fit", StringComparison.Ordinal));
        AssertClose(woven, Whole);
    }

    [Fact]
    public void A_reversed_chest_lead_shows_in_its_fit()
    {
        var study = Replace(Heart.Sequential(), "V5", take => (Heart with { Gain = -1 }).Take("V5", take.StartS, 3));

        var woven = Analyzer.Analyze(study);

        Assert.Equal("V5", woven.Leads.MaxBy(lead => lead.Fit!.ResidualPercent.Value)!.Lead);
        Assert.Contains(woven.Warnings, warning => warning.StartsWith("V5: fits", StringComparison.Ordinal));
    }

    [Fact]
    public void A_lead_in_pieces_uses_them_all_but_not_a_superseded_take()
    {
        var spoiled = (Heart with { Gain = 3 }).Take("V2", 50, 9) with { IsSuperseded = true };
        var study = Heart.Sequential();
        study = study with { Segments = [.. study.Segments, spoiled, Heart.Take("V2", 60, 3)] };

        var woven = Analyzer.Analyze(study);

        Assert.InRange(woven.Leads.Single(lead => lead.Lead == "V2").BeatsUsed, 6, 8);
        AssertClose(woven, Whole);
    }

    [Fact]
    public void Groups_of_three_simultaneous_leads_move_together()
    {
        var study = new Recording(LeadNames.Twelve.Select((lead, i) => Heart.Take(lead, i / 3 * 2.5, 2.5)));

        var woven = Analyzer.Analyze(study);

        Assert.Equal(4, woven.Leads.Select(lead => lead.Fit!.ShiftMs).Distinct().Count());
        AssertClose(woven, Whole);
    }

    [Fact]
    public void Frank_leads_taken_in_turn_are_woven()
    {
        var heart = Heart with { Leads = LeadNames.Frank };

        var (woven, whole) = (Analyzer.Analyze(heart.Sequential()).Vcg!, Analyzer.Analyze(heart.Simultaneous()).Vcg!);

        Assert.Equal(VcgMethod.Frank, woven.Method);
        Assert.Equal(whole.QrsTAngleMeanDeg.Value!.Value, woven.QrsTAngleMeanDeg.Value!.Value, 3.0);
        Assert.Equal(whole.Qrs!.Roundness.Value!.Value, woven.Qrs!.Roundness.Value!.Value, 0.05);
    }

    private static Recording Replace(Recording study, string lead, Func<Segment, Segment> by) =>
        study with { Segments = [.. study.Segments.Select(segment => segment.Lead == lead ? by(segment) : segment)] };

    private static void AssertClose(EcgAnalysis woven, EcgAnalysis whole)
    {
        var error = WeaveError.Of(woven, whole);
        Assert.True(error is { LoopPercent: < 8, AxisDeg: < 3, QrsTAngleDeg: < 5 }, error.ToString());
    }
}
