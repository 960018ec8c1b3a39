namespace Leadweave.Core.Variability;

/// <summary>
/// The data of the variability plots. Each is computed when first asked for, and its size is bounded whatever the
/// length of the recording. A plot is null where the recording is too short for it.
/// </summary>
public sealed class VariabilityPlots
{
    private const int MostPoints = 4000;
    private const int MostBins = 128;

    /// <summary>1/128 s, the customary bin of an RR histogram.</summary>
    private const double BinWidthMs = 7.8125;

    private readonly IntervalSeries normal;
    private readonly IntervalSeries excluded;
    private readonly IReadOnlyList<EvenRun> runs;

    internal VariabilityPlots(IntervalSeries normal, IntervalSeries excluded, IReadOnlyList<EvenRun> runs) =>
        (this.normal, this.excluded, this.runs) = (normal, excluded, runs);

    /// <summary>Time in s against NN interval in ms. A long series keeps the extremes of each stretch.</summary>
    public PlotSeries Tachogram => field ??= Extremes(normal);

    /// <summary>The intervals that correction left out, on the axes of <see cref="Tachogram"/>.</summary>
    public PlotSeries ExcludedIntervals => field ??= Extremes(excluded);

    public IntervalHistogram? Histogram => field ??= normal.Count > 0 ? Count(normal.IntervalsMs) : null;

    /// <summary>Each NN interval against the next, in ms; an even sample of them in a long series.</summary>
    public PlotSeries Poincare => field ??= Sample(normal.SuccessivePairs());

    /// <summary>Frequency in Hz against power density in ms²/Hz.</summary>
    public PlotSeries? WelchSpectrum { get; internal init; }

    /// <inheritdoc cref="WelchSpectrum"/>
    public PlotSeries? AutoregressiveSpectrum { get; internal init; }

    /// <summary>Box size in beats against fluctuation in ms, for logarithmic axes.</summary>
    public PlotSeries? Fluctuation { get; internal init; }

    /// <summary>Power density under a 64 s Hann window.</summary>
    public TimeFrequencyMap? StftSpectrogram => field ??= TimeFrequency.Stft(runs);

    /// <summary>Power density under a Gaussian window, which is sharper in time.</summary>
    public TimeFrequencyMap? GaborSpectrogram => field ??= TimeFrequency.Gabor(runs);

    /// <summary>The magnitude of Morlet wavelet coefficients. Its frequencies are spaced logarithmically.</summary>
    public TimeFrequencyMap? WaveletCoefficients => field ??= TimeFrequency.Morlet(runs);

    public RecurrenceMap? Recurrence => field ??= RecurrenceAnalysis.Map(normal);

    private static PlotSeries Extremes(IntervalSeries series)
    {
        int stretch = series.Count <= MostPoints ? 1 : 2 * series.Count / MostPoints + 1;
        int[] kept = [.. Enumerable.Range(0, series.Count).Chunk(stretch).SelectMany(indices =>
            new[] { indices.MinBy(i => series.IntervalsMs[i]), indices.MaxBy(i => series.IntervalsMs[i]) }
                .Distinct().Order())];
        return new() { X = [.. kept.Select(i => series.TimesS[i])], Y = [.. kept.Select(i => series.IntervalsMs[i])] };
    }

    private static PlotSeries Sample((double[] First, double[] Second) pairs)
    {
        int stride = (pairs.First.Length + MostPoints - 1) / MostPoints;
        return new()
        {
            X = [.. pairs.First.Where((_, i) => i % stride == 0)],
            Y = [.. pairs.Second.Where((_, i) => i % stride == 0)],
        };
    }

    private static IntervalHistogram Count(double[] intervalsMs)
    {
        (double leastMs, double mostMs) = (intervalsMs.Min(), intervalsMs.Max());
        double widthMs = BinWidthMs * Math.Max(1, Math.Ceiling((mostMs - leastMs) / BinWidthMs / (MostBins - 1)));
        double fromMs = Math.Floor(leastMs / widthMs) * widthMs;
        int[] counts = new int[(int)((mostMs - fromMs) / widthMs) + 1];
        foreach (double intervalMs in intervalsMs)
        {
            counts[(int)((intervalMs - fromMs) / widthMs)]++;
        }

        return new() { FromMs = fromMs, BinWidthMs = widthMs, Counts = counts };
    }
}
