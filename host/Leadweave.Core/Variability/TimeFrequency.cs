using System.Numerics.Tensors;
using MathNet.Numerics;

namespace Leadweave.Core.Variability;

/// <summary>Spectrograms and the wavelet transform. They differ only in the window that each frequency gets.</summary>
internal static class TimeFrequency
{
    private const int Rows = 64;
    private const int MostColumns = 240;
    private const double HannS = 64;
    private const double GaborSigmaS = 6;

    /// <summary>The radians of a Morlet wavelet's carrier in one standard deviation of its envelope.</summary>
    private const double MorletRadians = 6;

    private const double LowestWaveletHz = 0.02;

    /// <summary>A column that is wider than this averages several windows, so that no stretch goes unseen.</summary>
    private const double LongestHopS = 20;

    private static readonly double[] EvenFrequenciesHz =
        Generate.LinearSpaced(Rows, IntervalSpectrum.HighestHz / Rows, IntervalSpectrum.HighestHz);

    public static TimeFrequencyMap? Stft(IReadOnlyList<EvenRun> runs) =>
        Spectrogram(runs, Window.Hann((int)(HannS * EvenRun.RateHz) + 1));

    public static TimeFrequencyMap? Gabor(IReadOnlyList<EvenRun> runs) => Spectrogram(runs, Gaussian(GaborSigmaS));

    /// <summary>Scaled so that a sinusoid gives its own amplitude.</summary>
    public static TimeFrequencyMap? Morlet(IReadOnlyList<EvenRun> runs)
    {
        double[] frequenciesHz =
            Generate.LogSpaced(Rows, Math.Log10(LowestWaveletHz), Math.Log10(IntervalSpectrum.HighestHz));
        var probes = Array.ConvertAll(frequenciesHz, hz => new Probe(Gaussian(MorletRadians / (Math.Tau * hz)), hz));
        return Map(runs, probes, "ms", (probe, power) => 2 * Math.Sqrt(power) / probe.WindowSum);
    }

    private static TimeFrequencyMap? Spectrogram(IReadOnlyList<EvenRun> runs, double[] window)
    {
        double scale = 2 / (EvenRun.RateHz * window.Sum(w => w * w));
        var probes = Array.ConvertAll(EvenFrequenciesHz, hz => new Probe(window, hz));
        return Map(runs, probes, "ms²/Hz", (_, power) => scale * power);
    }

    private static double[] Gaussian(double sigmaS)
    {
        double sigma = sigmaS * EvenRun.RateHz;
        int reach = (int)Math.Ceiling(3.5 * sigma);
        return Generate.LinearRangeMap(-reach, 1, reach, n => Math.Exp(-0.5 * n * n / (sigma * sigma)));
    }

    private static TimeFrequencyMap? Map(
        IReadOnlyList<EvenRun> allRuns, Probe[] probes, string unit, Func<Probe, double, double> valueOfPower)
    {
        var runs = allRuns.Where(run => run.DurationS >= IntervalSpectrum.ShortestForHfS).ToList();
        if (runs.Count == 0)
        {
            return null;
        }

        double startS = runs[0].StartS, spanS = runs[^1].StartS + runs[^1].DurationS - startS;
        int columns = Math.Min(MostColumns, (int)spanS);
        double widthS = spanS / columns;
        int hops = (int)Math.Ceiling(widthS / LongestHopS);
        double[]? Column(int column)
        {
            var places = Enumerable.Range(0, hops)
                .Select(hop => startS + (column + (hop + 0.5) / hops) * widthS)
                .SelectMany(timeS => runs
                    .Where(run => timeS >= run.StartS && timeS < run.StartS + run.DurationS)
                    .Select(run => (run.ValuesMs, Centre: (int)((timeS - run.StartS) * EvenRun.RateHz))))
                .ToList();
            return places.Count == 0 ? null : Array.ConvertAll(probes, probe =>
                valueOfPower(probe, places.Average(place => probe.Power(place.ValuesMs, place.Centre))));
        }

        return new()
        {
            TimesS = [.. Enumerable.Range(0, columns).Select(column => startS + (column + 0.5) * widthS)],
            FrequenciesHz = [.. probes.Select(probe => probe.FrequencyHz)],
            Columns = [.. Enumerable.Range(0, columns).Select(Column)],
            Unit = unit,
        };
    }

    /// <summary>A windowed sinusoid of odd length.</summary>
    private sealed class Probe(double[] window, double frequencyHz)
    {
        private readonly double[] cosine = Modulate(window, frequencyHz, Math.Cos);
        private readonly double[] sine = Modulate(window, frequencyHz, Math.Sin);

        public double FrequencyHz => frequencyHz;

        public double WindowSum { get; } = window.Sum();

        /// <summary>
        /// The squared response, without the local mean. Beyond its ends the run counts as that mean.
        /// </summary>
        public double Power(double[] values, int centre)
        {
            int offset = centre - window.Length / 2;
            int first = Math.Max(0, -offset), length = Math.Min(window.Length, values.Length - offset) - first;
            ReadOnlySpan<double> seen = values.AsSpan(offset + first, length), taper = window.AsSpan(first, length);
            ReadOnlySpan<double> c = cosine.AsSpan(first, length), s = sine.AsSpan(first, length);
            double mean = TensorPrimitives.Dot(seen, taper) / TensorPrimitives.Sum(taper);
            double real = TensorPrimitives.Dot(seen, c) - mean * TensorPrimitives.Sum(c);
            double imaginary = TensorPrimitives.Dot(seen, s) - mean * TensorPrimitives.Sum(s);
            return real * real + imaginary * imaginary;
        }

        private static double[] Modulate(double[] window, double frequencyHz, Func<double, double> carrier) =>
            [.. window.Select((w, n) => w * carrier(Math.Tau * frequencyHz * n / EvenRun.RateHz))];
    }
}
