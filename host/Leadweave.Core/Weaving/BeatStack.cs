using Leadweave.Core.Signal;

namespace Leadweave.Core.Weaving;

/// <summary>Aligned beats of one shape in one group of leads, and their place on the woven beat's time axis.</summary>
internal sealed record BeatStack(IReadOnlyList<string> Leads, IReadOnlyList<CutBeat> Beats, BeatGrid Grid)
{
    /// <summary>Repolarisation, which follows the heart rate, starts about this long after the centre of QRS.</summary>
    public const double RepolarisationFromS = 0.06;

    /// <summary>
    /// Values further from the median than this many typical deviations are pulled in before the mean is taken. Of
    /// three beats a plain median would keep a third more noise power, and a plain mean a third of any artefact.
    /// </summary>
    private const double FarthestDeviations = 3;

    /// <summary>Breathing scales a wave by this share, which is no artefact.</summary>
    private const double BreathingShare = 0.1;

    /// <summary>The centre of the woven beat lies this many samples after the beats' own.</summary>
    public double Shift { get; init; }

    /// <summary>How much longer repolarisation lasts in these beats than in the woven beat.</summary>
    public double Stretch { get; init; } = 1;

    /// <summary>The median interval around the beats, where there is one.</summary>
    public double? RrS =>
        Beats.SelectMany(beat => new[] { beat.RrBeforeS, beat.RrAfterS }).OfType<double>().ToArray() is [_, ..] all
            ? Robust.Median(all)
            : null;

    /// <summary>The beats on time; early ones of the same shape only where there are no others.</summary>
    public static BeatStack Of(IReadOnlyList<string> leads, List<CutBeat> shape, BeatGrid grid) =>
        new(leads, shape.FindAll(beat => !beat.Beat.IsPremature) is { Count: > 0 } onTime ? onTime : shape, grid);

    /// <summary>One lead of one beat on the grid; NaN where it was not recorded.</summary>
    public double[] Sample(CutBeat beat, int lead)
    {
        double[] values = new double[Grid.Length];
        double pivot = RepolarisationFromS * Grid.RateHz;
        for (int i = 0; i < values.Length; i++)
        {
            double offset = i - Grid.Before;
            values[i] = beat.At(lead, Shift + (offset > pivot ? pivot + (offset - pivot) * Stretch : offset));
        }

        return values;
    }

    /// <summary>The median beat of one lead. Beyond <see cref="Extent"/> it holds its last value.</summary>
    public double[] Median(int lead)
    {
        double[][] rows = [.. Beats.Select(beat => Sample(beat, lead))];
        double[] median = Combine(rows, (column, count) => Robust.QuantileInPlace(column.AsSpan(0, count), 0.5));

        // With each beat's own level taken off, the result has no step where one beat's signal ends.
        double[] deviations = new double[rows.Length];
        for (int b = 0; b < rows.Length; b++)
        {
            double[] differences = Array.FindAll([.. rows[b].Zip(median, (x, m) => x - m)], double.IsFinite);
            double level = Robust.Median(differences);
            deviations[b] = differences.Average(difference => Math.Abs(difference - level));
            rows[b] = Array.ConvertAll(rows[b], value => value - level);
        }

        double limit = FarthestDeviations * Robust.Median(deviations);
        return Combine(rows, (column, count) =>
        {
            double centre = Robust.QuantileInPlace(column.AsSpan(0, count), 0.5), sum = 0;
            double reach = limit + BreathingShare * Math.Abs(centre);
            for (int b = 0; b < count; b++)
            {
                sum += Math.Clamp(column[b], centre - reach, centre + reach);
            }

            return sum / count;
        });
    }

    /// <summary>The part of the grid that at least one beat covers.</summary>
    public BeatGrid Extent()
    {
        double pivot = RepolarisationFromS * Grid.RateHz;
        double before = Beats.Max(beat => beat.Position) + Shift;
        double after = Beats.Max(beat => beat.Excerpt[0].Length - 1 - beat.Position) - Shift;
        return Grid with
        {
            Before = Math.Clamp((int)before, 0, Grid.Before),
            After = Math.Clamp((int)(after > pivot ? pivot + (after - pivot) / Stretch : after), 0, Grid.After),
        };
    }

    private static double[] Combine(double[][] rows, Func<double[], int, double> ofColumn)
    {
        double[] result = new double[rows[0].Length], column = new double[rows.Length];
        int firstCovered = -1;
        for (int i = 0; i < result.Length; i++)
        {
            int count = 0;
            foreach (double[] row in rows)
            {
                column[count] = row[i];
                count += double.IsNaN(row[i]) ? 0 : 1;
            }

            result[i] = count > 0 ? ofColumn(column, count) : i > 0 ? result[i - 1] : 0;
            firstCovered = firstCovered < 0 && count > 0 ? i : firstCovered;
        }

        result.AsSpan(0, firstCovered).Fill(result[firstCovered]);
        return result;
    }
}
