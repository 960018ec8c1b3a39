using Leadweave.App.Output;
using Leadweave.App.Reports.Drawing;

namespace Leadweave.App.Reports;

/// <summary>The warnings, the reasons for absent values and the user's notes, at the foot of a page.</summary>
internal sealed record PageNotes(IReadOnlyList<string> Warnings, IEnumerable<string> Absences, string? Notes = null)
{
    private const int MostWarningLines = 6;
    private const int MostOtherLines = 2;
    private const double LabelMm = 18.5;
    private const string Bullet = "  •  ";

    private static readonly TextStyle WarningStyle = TextStyle.Label with { Colour = Ink.Warning };

    /// <summary>Draws at the bottom of the box, and returns the rest of it.</summary>
    public Box Draw(Sheet sheet, Box box)
    {
        double width = box.Width - LabelMm;
        (string Label, List<string> Lines, TextStyle Style)[] blocks =
        [
            ("Warnings", Fit(sheet, Warnings, "warning", width, MostWarningLines), WarningStyle),
            ("Not measured", Fit(sheet, [.. Absences], "reason", width, MostOtherLines + 1), TextStyle.Label),
            ("Notes on file", sheet.Wrap(Notes?.Trim() ?? "", TextStyle.Label, width, MostOtherLines), TextStyle.Label),
        ];
        double height = blocks.Sum(block => block.Lines.Count) * TextStyle.Label.LineMm + 1.2;
        double y = box.Bottom - height + 1.2 + TextStyle.Label.CapitalMm;
        foreach (var (label, lines, style) in blocks.Where(block => block.Lines.Count > 0))
        {
            sheet.Text(label, box.Left, y, style with { IsBold = true });
            foreach (string line in lines)
            {
                sheet.Text(line, box.Left + LabelMm, y, style);
                y += style.LineMm;
            }
        }

        return box.Inset(bottom: height);
    }

    /// <summary>Runs the items together. Those that find no room are counted, with where to read them.</summary>
    private static List<string> Fit(Sheet sheet, IReadOnlyList<string> items, string noun, double widthMm, int maxLines)
    {
        List<string> Lines(int count)
        {
            string[] rest = count == items.Count
                ? []
                : [$"{Numerals.Count(items.Count - count, $"more {noun}")}: 'leadweave analyze --json' gives all."];
            string text = string.Join(Bullet, [.. items.Take(count), .. rest]);
            return sheet.Wrap(text, TextStyle.Label, widthMm, maxLines + 1);
        }

        var all = Lines(items.Count);
        if (all.Count <= maxLines)
        {
            return all;
        }

        (int fits, int tooMany) = (0, items.Count);
        while (tooMany - fits > 1)
        {
            int middle = (fits + tooMany) / 2;
            (fits, tooMany) = Lines(middle).Count <= maxLines ? (middle, tooMany) : (fits, middle);
        }

        return Lines(fits);
    }
}
