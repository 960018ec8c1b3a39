using Leadweave.App.Output;
using Leadweave.App.Reports.Drawing;
using Leadweave.Core.Analysis;

namespace Leadweave.App.Reports;

/// <summary>
/// What stands under the traces: the loops, or without them the median beats and the course of the heart rate; and
/// beside those the tables.
/// </summary>
internal sealed class DetailBand(EcgAnalysis analysis)
{
    private const double HeightMm = 54;
    private const double TallestMm = 75;
    private const double GapMm = 5;
    private const double NarrowTablesMm = 78;
    private const double NarrowestTrendMm = 55;

    /// <summary>A ten-second ECG shows all its beats on the paper, and needs no trend.</summary>
    private const double ShortestTrendS = 15;

    private readonly LeadTable leads = new(analysis);
    private readonly VectorTable? vectors = analysis.Vcg is { } vcg ? new(vcg) : null;

    public double LeastHeightMm => HasTables || HasTrend ? HeightMm : 0;

    /// <summary>Those that the band shows or would show, for the list of what was not measured.</summary>
    public IEnumerable<Figure> Figures => analysis is { BeatSource: BeatSource.Ecg, Options.OnlyBeats: false }
        ? [.. HasTables ? Further : [], .. vectors?.Figures ?? [Output.Figures.AbsentVcg(analysis)]]
        : [];

    public IEnumerable<string> LeadAbsences => HasTables ? leads.Absences : [];

    private bool HasTables => analysis.MedianBeat is not null;

    private bool HasTrend => analysis.HeartRateBpm.Value is not null && analysis.Recording.DurationS > ShortestTrendS;

    private Figure[] Further
    {
        get
        {
            var statistics = analysis.Variability is { } hrv ? Output.Figures.Statistics(hrv.Statistics) : [];
            return
            [
                .. Output.Figures.Segments(analysis.Intervals),
                .. analysis.Vcg is { } vcg ? Output.Figures.Repolarisation(vcg) : [],
                .. analysis.Recording.Leads.Contains("I") ? [Output.Figures.RsAxis(analysis.Axes)] : (Figure[])[],
                .. statistics.Where(f => f is { Name: "SDNN" or "RMSSD", Value.Value: not null }),
            ];
        }
    }

    public void Draw(Sheet sheet, Box box)
    {
        box = box with { Height = Math.Min(box.Height, leads.IsWide || analysis.Vcg is not null ? HeightMm : TallestMm) };
        if (analysis.Vcg is { } vcg)
        {
            var loops = box with { Width = LoopPanel.WidthMm(box.Height) };
            new LoopPanel(vcg, analysis.IsCalibrated).Draw(sheet, loops);
            DrawTables(sheet, box.Inset(left: loops.Width + GapMm));
            return;
        }

        if (HasTables)
        {
            double tablesMm = leads.IsWide ? box.Width - LoopPanel.WidthMm(box.Height) - GapMm : NarrowTablesMm;
            box = box.Inset(left: new MedianBeatPanel(analysis).Draw(sheet, box.Inset(right: tablesMm + GapMm)) + GapMm);
            DrawTables(sheet, box with { Width = tablesMm });
            box = box.Inset(left: tablesMm + GapMm);
        }

        if (HasTrend && box.Width >= NarrowestTrendMm)
        {
            DrawTrend(sheet, box);
        }
    }

    private void DrawTables(Sheet sheet, Box box)
    {
        foreach (var table in ((Table?[])[leads.ToTable(), vectors?.ToTable()]).OfType<Table>())
        {
            table.Draw(sheet, box);
            box = box.Inset(top: table.HeightMm + 1.6);
        }

        // A line breaks between two figures and never within one.
        string text = Wording.Join(Further.Select(figure => figure.ToString().Replace(' ', '\u00A0')));
        sheet.Paragraph(text, box with { Height = box.Height + 0.8 }, TextStyle.Label with { Colour = Ink.Black });
    }

    private void DrawTrend(Sheet sheet, Box box)
    {
        const int MostDots = 300;
        double durationS = analysis.Recording.DurationS, stretchS = durationS / MostDots;
        var time = TimeAxis.Over(durationS);
        (double X, double Y)[] rates =
        [
            .. analysis.Beats.Where(beat => beat.RrMs is not null).GroupBy(beat => (int)(beat.TimeS / stretchS))
                .Select(beats => (beats.Average(beat => beat.TimeS) / time.UnitS, 60_000 / beats.Average(beat => beat.RrMs!.Value))),
        ];
        string remark = stretchS > 1 ? $"means of {Numerals.Duration(stretchS)}" : "beat by beat";
        var bpm = Axis.Around("bpm", [.. rates.Select(rate => rate.Y)], leastSpan: 30);
        new Plot(sheet, box, Output.Figures.Rate(analysis).Name, time.Axis, bpm, remark).Dots(rates, Ink.Blue, 0.7);
    }
}
