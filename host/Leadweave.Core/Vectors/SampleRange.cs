namespace Leadweave.Core.Vectors;

/// <summary>The samples of one wave in a median beat, both ends included.</summary>
internal readonly record struct SampleRange(int First, int Last)
{
    public int Count => Last - First + 1;

    public ReadOnlySpan<T> Of<T>(T[] samples) => samples.AsSpan(First, Count);

    /// <summary>The integral by the trapezoid rule, in the samples' unit times ms.</summary>
    public double AreaOf(double[] samples, double rateHz)
    {
        double sum = -(samples[First] + samples[Last]) / 2;
        foreach (double value in Of(samples))
        {
            sum += value;
        }

        return sum * 1000 / rateHz;
    }
}
