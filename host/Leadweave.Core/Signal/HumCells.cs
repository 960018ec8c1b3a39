using System.Numerics;
using System.Runtime.CompilerServices;

namespace Leadweave.Core.Signal;

/// <summary>
/// The least-squares sums for a sinusoid of one frequency, kept for each short cell of a signal. Cells that hold a QRS
/// complex fit badly and get little weight, which is why a sinusoid fitted from them does not ring as a notch does.
/// </summary>
internal sealed class HumCells
{
    private const double CellS = 0.04;

    /// <summary>Hum is followed over this time to either side: enough to bridge a QRS and to average noise.</summary>
    private const double TrackingS = 1.0;

    /// <summary>The amplitudes are fitted at every so many cells, and interpolated between.</summary>
    private const int KnotCells = 5;

    private const int Passes = 3;

    private readonly Sums[] cells;
    private readonly int cellLength;
    private readonly double radiansPerSample;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HumCells(ReadOnlySpan<double> samples, double rateHz, double frequencyHz)
    {
        radiansPerSample = Math.Tau * frequencyHz / rateHz;
        cellLength = Math.Max(4, (int)Math.Round(CellS * rateHz));
        CellRateHz = rateHz / cellLength;
        cells = new Sums[(samples.Length + cellLength - 1) / cellLength];

        // A second difference over half a period doubles the hum and removes offset, drift and the slow waves.
        int lag = Math.Max(1, (int)Math.Round(rateHz / (2 * AliasHz(frequencyHz, rateHz))));
        double inverseGain = 1 / (1 - Math.Cos(radiansPerSample * lag));
        var turn = Complex.FromPolarCoordinates(1, radiansPerSample);
        var phase = Complex.FromPolarCoordinates(1, radiansPerSample * lag);
        for (int cell = 0; cell < cells.Length; cell++)
        {
            double cc = 0, ss = 0, cs = 0, xc = 0, xs = 0, xx = 0;
            int end = Math.Min((cell + 1) * cellLength, samples.Length - lag);
            for (int n = Math.Max(cell * cellLength, lag); n < end; n++, phase *= turn)
            {
                double x = (samples[n] - 0.5 * (samples[n - lag] + samples[n + lag])) * inverseGain;
                (double c, double s) = (phase.Real, phase.Imaginary);
                (cc, ss, cs) = (cc + c * c, ss + s * s, cs + c * s);
                (xc, xs, xx) = (xc + x * c, xs + x * s, xx + x * x);
            }

            cells[cell] = new(cc, ss, cs, xc, xs, xx);
        }
    }

    public double CellRateHz { get; }

    /// <summary>The power that the phasors would sum to for a sinusoid as strong as the strongest cell.</summary>
    public double PeakPower => cells.Max(cell => cell.Xx) * cellLength * cells.Length * cells.Length / 2;

    /// <summary>Where a frequency appears once it is sampled.</summary>
    public static double AliasHz(double frequencyHz, double rateHz) =>
        Math.Abs(frequencyHz - rateHz * Math.Round(frequencyHz / rateHz));

    /// <summary>One weighted phasor for each cell. Hum that is δ Hz above the frequency turns them at δ Hz.</summary>
    public Complex[] Phasors()
    {
        double[] weights = Weigh(cells);
        return [.. cells.Select((cell, i) => weights[i] * new Complex(cell.Xc, -cell.Xs))];
    }

    /// <summary>
    /// Subtracts the sinusoid, with slowly changing amplitude and phase, from the signal it came from.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractFrom(Span<double> samples)
    {
        // Each refit takes up what the window smoothed away, and sees better which cells hold a QRS.
        var fit = new Complex[cells.Length + 1];
        for (int pass = 0; pass < Passes; pass++)
        {
            var rest = new Sums[cells.Length];
            for (int cell = 0; cell < rest.Length; cell++)
            {
                rest[cell] = cells[cell].Less((fit[cell] + fit[cell + 1]) / 2);
            }

            AddTrack(rest, Weigh(rest), fit);
        }

        var turn = Complex.FromPolarCoordinates(1, radiansPerSample);
        var phase = Complex.One;
        for (int cell = 0, n = 0; cell < cells.Length; cell++)
        {
            var growth = (fit[cell + 1] - fit[cell]) / cellLength;
            var amplitude = fit[cell] + growth / 2;
            for (int end = Math.Min(samples.Length, n + cellLength); n < end; n++, phase *= turn, amplitude += growth)
            {
                samples[n] -= amplitude.Real * phase.Real + amplitude.Imaginary * phase.Imaginary;
            }
        }
    }

    /// <summary>Nearly equal weights up to the typical misfit, and falling with its square beyond.</summary>
    private static double[] Weigh(Sums[] cells)
    {
        double[] weights = Array.ConvertAll(cells, cell => cell.Xx);
        double typical = 2 * Robust.Median(weights) + 1e-9 * weights.Average() + double.Epsilon;
        foreach (ref double weight in weights.AsSpan())
        {
            weight = 1 / (1 + weight / typical * (weight / typical));
        }

        return weights;
    }

    /// <summary>Adds the cosine (real) and sine (imaginary) amplitudes at each border between cells.</summary>
    private void AddTrack(Sums[] rest, double[] weights, Complex[] fit)
    {
        var before = FitAt(rest, weights, 0);
        fit[0] += before;
        for (int from = 0; from < rest.Length; from += KnotCells)
        {
            int to = Math.Min(rest.Length, from + KnotCells);
            var after = FitAt(rest, weights, to);
            for (int border = from + 1; border <= to; border++)
            {
                fit[border] += before + (after - before) * ((double)(border - from) / (to - from));
            }

            before = after;
        }
    }

    /// <summary>
    /// A straight line through the amplitudes under a triangular window, which does not lag at the ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex FitAt(Sums[] rest, double[] weights, int border)
    {
        int reach = (int)(TrackingS * CellRateHz);
        int first = Math.Max(0, border - reach), end = Math.Min(rest.Length, border + reach);
        double moment = 0, spread = 0;
        for (int k = first; k < end; k++)
        {
            double distance = k + 0.5 - border;
            double w = weights[k] * (reach - Math.Abs(distance)) * (rest[k].Cc + rest[k].Ss);
            (moment, spread) = (moment + w * distance, spread + w * (distance * distance + 1));
        }

        double cc = 0, ss = 0, cs = 0, xc = 0, xs = 0, tilt = spread > 0 ? moment / spread : 0;
        for (int k = first; k < end; k++)
        {
            double distance = k + 0.5 - border, w = weights[k] * (reach - Math.Abs(distance)) * (1 - tilt * distance);
            ref readonly var cell = ref rest[k];
            (cc, ss, cs) = (cc + w * cell.Cc, ss + w * cell.Ss, cs + w * cell.Cs);
            (xc, xs) = (xc + w * cell.Xc, xs + w * cell.Xs);
        }

        // At exactly half the rate the sine vanishes; a small ridge keeps the fit defined.
        double ridge = 1e-6 * (cc + ss);
        (cc, ss) = (cc + ridge, ss + ridge);
        double determinant = cc * ss - cs * cs;
        return determinant > 0 ? new Complex(xc * ss - xs * cs, xs * cc - xc * cs) / determinant : 0;
    }

    /// <summary>Sums of the products of the cosine, the sine and the signal.</summary>
    private readonly record struct Sums(double Cc, double Ss, double Cs, double Xc, double Xs, double Xx)
    {
        /// <summary>The sums for the signal less a sinusoid.</summary>
        public Sums Less(Complex amplitude)
        {
            (double a, double b) = (amplitude.Real, amplitude.Imaginary);
            (double xc, double xs) = (Xc - a * Cc - b * Cs, Xs - a * Cs - b * Ss);
            return this with { Xc = xc, Xs = xs, Xx = Math.Max(0, Xx - a * (Xc + xc) - b * (Xs + xs)) };
        }
    }
}
