using Leadweave.App.Reports.Drawing;
using Leadweave.App.Reports.Paper;
using Leadweave.Core.Analysis;

namespace Leadweave.App.Reports;

/// <summary>The enlarged median beats of the first leads, with the boundaries from which the intervals come.</summary>
internal sealed class MedianBeatPanel(EcgAnalysis analysis)
{
    private const double TitleMm = 3.6;
    private const double GapMm = 2.5;
    private const double MarksMm = 5;

    /// <summary>Shown before the first boundary and after the last.</summary>
    private const double MarginS = 0.04;

    private static readonly double[] SpeedsMmPerS = [100, 50, 25];

    private readonly MedianBeat beat = analysis.MedianBeat!;

    /// <summary>Draws as many leads as fit, from the left of the box, and returns the width that they took.</summary>
    public double Draw(Sheet sheet, Box box)
    {
        double side = Math.Floor((box.Height - TitleMm) / EcgPaper.SquareMm) * EcgPaper.SquareMm;
        LeadAnalysis[] leads =
            [.. analysis.Leads.Where(lead => lead.MedianBeat.Count > 0).Take((int)((box.Width + GapMm) / (side + GapMm)))];
        double firstS = beat.Waves.POnS.Value ?? beat.Waves.QrsOnS.Value - 0.15 ?? 0, lastS = beat.Waves.TOffS.Value ?? beat.Length / beat.SampleRateHz;
        double speed = SpeedsMmPerS.FirstOrDefault(s => s * (lastS - firstS + 2 * MarginS) <= side, SpeedsMmPerS[^1]);
        double fromS = (firstS + lastS - side / speed) / 2;
        foreach (var (i, lead) in leads.Index())
        {
            DrawLead(sheet, new(box.Left + i * (side + GapMm), box.Top + TitleMm, side, side), lead, fromS, speed);
        }

        return leads.Length * (side + GapMm) - GapMm;
    }

    private void DrawLead(Sheet sheet, Box paper, LeadAnalysis lead, double fromS, double speed)
    {
        int first = Math.Max(0, (int)Math.Ceiling(fromS * beat.SampleRateHz));
        int end = (int)((fromS + paper.Width / speed) * beat.SampleRateHz);
        double[] values = [.. lead.MedianBeat.Take(first..end)];
        double high = values.Append(0).Max(), low = values.Append(0).Min();
        var room = paper.Inset(top: 1, bottom: MarksMm + 1);
        double fitting = room.Height / (high > low ? high - low : 1);

        // The proportions of ordinary paper where the beat fits, and else half, a quarter, … of that height.
        double usual = speed * EcgPaper.MmPerMv / EcgPaper.MmPerS;
        double gain = analysis.IsCalibrated ? usual / Math.Pow(2, Math.Max(0, Math.Ceiling(Math.Log2(usual / fitting)))) : 0.8 * fitting;

        string scale = analysis.IsCalibrated ? $"{speed} mm/s, {gain:G3} mm/mV" : $"{speed} mm/s";
        double scaleWidth = sheet.Text(scale, paper.Right, paper.Top - 1.3, TextStyle.Tick, Align.Right);
        string title = sheet.Shorten($"Median {lead.Lead}", TextStyle.Heading, paper.Width - scaleWidth - 2);
        sheet.Text(title, paper.Left, paper.Top - 1.3, TextStyle.Heading);
        EcgPaper.Grid(sheet, paper);

        double X(double timeS) => paper.Left + Math.Clamp((timeS - fromS) * speed, 0, paper.Width);
        foreach (double timeS in ((double?[])[beat.Waves.POnS.Value, beat.Waves.POffS.Value, beat.Waves.QrsOnS.Value, beat.Waves.QrsOffS.Value, beat.Waves.TOffS.Value]).OfType<double>())
        {
            sheet.Line(X(timeS), paper.Top, X(timeS), paper.Bottom, Ink.Blue, 0.12);
        }

        (string, double?, double?)[] spans =
            [("P", beat.Waves.POnS.Value, beat.Waves.POffS.Value), ("QRS", beat.Waves.QrsOnS.Value, beat.Waves.QrsOffS.Value), ("ST-T", beat.Waves.QrsOffS.Value, beat.Waves.TOffS.Value)];
        foreach (var (name, onS, offS) in spans)
        {
            if ((onS + offS) / 2 is { } middleS)
            {
                sheet.Text(name, X(middleS), paper.Bottom - 1.4, TextStyle.Tick with { Colour = Ink.Blue }, Align.Centre);
            }
        }

        double baseline = paper.Top + Math.Round(room.Centre.Y - paper.Top + gain * (high + low) / 2);
        var curve = new Curve(first / beat.SampleRateHz - fromS, beat.SampleRateHz, values);
        sheet.Polyline(Thinning.Of(curve.Spots(new(paper.Left, baseline), speed, gain)), Ink.Black, 0.28);
    }
}
