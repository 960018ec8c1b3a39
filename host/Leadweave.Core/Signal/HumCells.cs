using System.Numerics;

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

    private readonly Sums[] cells;
    private readonly int cellLength;
    private readonly double radiansPerSample;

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

    /// <summary>Where a frequency appears once it is sampled.</summary>
    public static double AliasHz(double frequencyHz, double rateHz) =>
        Math.Abs(frequencyHz - rateHz * Math.Round(frequencyHz / rateHz));

    /// <summary>One weighted phasor for each cell. Hum that is δ Hz above the frequency turns them at δ Hz.</summary>
    public Complex[] Phasors()
    {
        double[] weights = Weigh([.. cells.Select(cell => cell.Xx)]);
        return [.. cells.Select((cell, i) => weights[i] * new Complex(cell.Xc, -cell.Xs))];
    }

    /// <summary>Subtracts the sinusoid, with slowly changing amplitude and phase, from the signal it came from.</summary>
    public void SubtractFrom(Span<double> samples)
    {
        var fit = Track(Weigh([.. cells.Select(cell => cell.Xx)]));
        fit = Track(Weigh([.. cells.Select((cell, i) => cell.Residual(fit[i]))]));

        var turn = Complex.FromPolarCoordinates(1, radiansPerSample);
        var phase = Complex.One;
        for (int n = 0; n < samples.Length; n++, phase *= turn)
        {
            double position = Math.Clamp((n + 0.5) / cellLength - 0.5, 0, fit.Length - 1);
            int cell = (int)position;
            var amplitude = fit[cell] + (position - cell) * (fit[Math.Min(cell + 1, fit.Length - 1)] - fit[cell]);
            samples[n] -= amplitude.Real * phase.Real + amplitude.Imaginary * phase.Imaginary;
        }
    }

    /// <summary>Nearly equal weights up to the typical misfit, and falling with its square beyond.</summary>
    private static double[] Weigh(double[] misfits)
    {
        double typical = 2 * Robust.Median(misfits) + 1e-9 * misfits.Average() + double.Epsilon;
        return [.. misfits.Select(misfit => 1 / (1 + Math.Pow(misfit / typical, 2)))];
    }

    /// <summary>The cosine (real) and sine (imaginary) amplitudes at each cell, under a triangular window.</summary>
    private Complex[] Track(double[] weights)
    {
        int reach = (int)(TrackingS * CellRateHz);
        var fit = new Complex[cells.Length];
        for (int i = 0; i < fit.Length; i++)
        {
            double cc = 0, ss = 0, cs = 0, xc = 0, xs = 0;
            for (int k = Math.Max(0, i - reach); k <= Math.Min(fit.Length - 1, i + reach); k++)
            {
                double w = weights[k] * (reach + 1 - Math.Abs(k - i));
                ref readonly var cell = ref cells[k];
                (cc, ss, cs) = (cc + w * cell.Cc, ss + w * cell.Ss, cs + w * cell.Cs);
                (xc, xs) = (xc + w * cell.Xc, xs + w * cell.Xs);
            }

            // At exactly half the rate the sine vanishes; a small ridge keeps the fit defined.
            double ridge = 1e-6 * (cc + ss);
            (cc, ss) = (cc + ridge, ss + ridge);
            double determinant = cc * ss - cs * cs;
            fit[i] = determinant > 0 ? new Complex(xc * ss - xs * cs, xs * cc - xc * cs) / determinant : 0;
        }

        return fit;
    }

    private readonly record struct Sums(double Cc, double Ss, double Cs, double Xc, double Xs, double Xx)
    {
        public double Residual(Complex fit)
        {
            (double a, double b) = (fit.Real, fit.Imaginary);
            return Math.Max(0, Xx - 2 * (a * Xc + b * Xs) + a * a * Cc + b * b * Ss + 2 * a * b * Cs);
        }
    }
}
