namespace Leadweave.Core.Sound;

/// <summary>
/// Learns how the audio path bends the envelope, and straightens it. Since cos³θ = ¾ cos θ + ¼ cos 3θ, a cubic law
/// adds three times as much to the carrier as to its third harmonic, so carrier − 3 · harmonic is unbent. That is too
/// noisy to be the signal, but averaged at each level of the envelope it shows the law. Harmonics that the oscillator
/// itself has lie on a straight line there, and change nothing.
/// </summary>
internal sealed class Linearizer
{
    private const double Ratio = 3;

    /// <summary>No usable oscillator has a larger third harmonic.</summary>
    private const double MostOwnShare = 0.1;

    /// <summary>Neighbouring levels are 1.5 % apart, from the faintest carrier to over full scale.</summary>
    private const double LevelStep = 0.015;

    private const int LevelCount = 660;

    /// <summary>An envelope that spans fewer is bent by less than 1 %, and shows no law.</summary>
    private const int LeastLevels = 8;

    /// <summary>In squared error: how much better one of law and straight line must fit to replace the other.</summary>
    private const double LeastAdvantage = 5;

    /// <summary>A law that changes the carrier by less than this share is not worth undoing.</summary>
    private const double LeastEffect = 0.003;

    private const int FitInterval = Baseband.RateHz / 50;
    private const double MemoryS = 120, RestingLagS = 2;

    /// <summary>A level is forgotten once its samples weigh less than this together.</summary>
    private const double LeastWeight = 0.1;

    private static readonly double Fading = Math.Exp(-FitInterval / (MemoryS * Baseband.RateHz));

    private readonly Level[] levels = new Level[LevelCount];
    private readonly List<Level> visited = [];
    private long learnt;
    private double resting;
    private CubicLaw? law;

    /// <param name="harmonic">The part of the third harmonic that is in phase with the cube of the carrier.</param>
    public void Learn(double carrier, double harmonic)
    {
        double index = Math.Log(carrier / Carrier.FaintestAmplitude) / LevelStep;
        if (index is not (>= 0 and < LevelCount))
        {
            return;
        }

        ref var level = ref levels[(int)index];
        level.Weight++;
        level.Carrier += (carrier - level.Carrier) / level.Weight;
        level.Harmonic += (harmonic - level.Harmonic) / level.Weight;
        if (++learnt % FitInterval == 0)
        {
            Age();
            resting += (Median() - resting) * FitInterval / Math.Min(learnt, RestingLagS * Baseband.RateHz);
            law = visited.Count < LeastLevels ? law : Fit();
        }
    }

    /// <summary>
    /// The resting level and the gain there stay as they came. So the baseline does not move when a law is found, and
    /// a calibration step too small to show the law holds for waves that do.
    /// </summary>
    public float Straighten(float carrier) => law is null ? carrier : (float)law.Undo(carrier, resting);

    private void Age()
    {
        visited.Clear();
        foreach (ref var level in levels.AsSpan())
        {
            if (level.Weight > LeastWeight)
            {
                level.Weight *= Fading;
                visited.Add(level);
            }
        }
    }

    private double Median()
    {
        double remaining = visited.Sum(level => level.Weight) / 2;
        return visited.First(level => (remaining -= level.Weight) <= 0).Carrier;
    }

    private CubicLaw? Fit()
    {
        // The oscillator's own third harmonic shows in the gain. The law mixes it with the carrier, adding once its
        // share to the carrier's cubic term and six times its share to the harmonic's, which changes their ratio.
        double own = Math.Clamp((1 - 1 / LeastSquares(Ratio, Cube).Gain) / Ratio, -MostOwnShare, MostOwnShare);
        double ratio = Ratio * (1 + own) / (1 + 6 * own);

        var line = LeastSquares(ratio, _ => 1);
        var cubic = LeastSquares(ratio, Cube);
        double coefficient = cubic.Other / Cube(cubic.Gain);
        bool isBent = Math.Abs(coefficient) * resting * resting > LeastEffect;
        return isBent && cubic.Error * LeastAdvantage < line.Error ? new(coefficient)
            : !isBent || line.Error * LeastAdvantage < cubic.Error ? null
            : law;
    }

    /// <summary>Fits carrier = Gain · x + Other · term(x), where x is carrier − ratio · harmonic.</summary>
    private (double Gain, double Other, double Error) LeastSquares(double ratio, Func<double, double> term)
    {
        double xx = 0, xt = 0, tt = 0, xy = 0, ty = 0, error = 0;
        foreach (var (weight, y, harmonic) in visited)
        {
            double x = y - ratio * harmonic, t = term(x);
            (xx, xt, tt) = (xx + weight * x * x, xt + weight * x * t, tt + weight * t * t);
            (xy, ty) = (xy + weight * x * y, ty + weight * t * y);
        }

        double determinant = xx * tt - xt * xt;
        (double gain, double other) = ((xy * tt - ty * xt) / determinant, (ty * xx - xy * xt) / determinant);
        foreach (var (weight, y, harmonic) in visited)
        {
            double x = y - ratio * harmonic, miss = y - gain * x - other * term(x);
            error += weight * miss * miss;
        }

        return (gain, other, error);
    }

    private static double Cube(double value) => value * value * value;

    /// <summary>The means of the samples at one level of the envelope.</summary>
    private record struct Level(double Weight, double Carrier, double Harmonic);
}
