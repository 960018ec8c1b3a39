using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Leadweave.Core.Signal;

namespace Leadweave.Core.Beats.Detection;

/// <summary>How a candidate fits a shape.</summary>
/// <param name="Likeness">The correlation, lowered where the sizes differ by more than breathing makes them.</param>
/// <param name="Position">Where it fits best, in decimated samples.</param>
internal readonly record struct ShapeMatch(ShapeClass? Class, float Correlation, float Likeness, double Position);

/// <summary>Sorts the complexes of one block into classes of like shape.</summary>
internal sealed class ShapeBook
{
    /// <summary>Beats of one origin reach this likeness through breathing and mild noise.</summary>
    public const float SameShape = 0.88f;

    private const int MostClasses = 12;

    /// <summary>Noise moves a centre of energy by up to about 25 ms.</summary>
    private const int LargestShift = 3, Shifts = 2 * LargestShift + 1;

    /// <summary>The share of its class's energy that a copy has at least, and its inverse at most.</summary>
    private const float LeastCopyEnergy = 0.4f;

    /// <summary>Each lead's shape signal, with <see cref="length"/> zeros at both ends.</summary>
    private readonly float[][] traces;
    private readonly int length;

    /// <summary>The commonest first.</summary>
    private readonly List<ShapeClass> classes = [];

    public ShapeBook(LeadView[] leads, DetectionGrid grid)
    {
        length = grid.ShapeLength;
        traces = Array.ConvertAll(leads, lead => new float[lead.Trace.Length + 2 * length]);
        foreach (var (lead, padded) in leads.Zip(traces))
        {
            Fir.Centred(lead.Trace, grid.ShapeFilter, padded.AsSpan(length, lead.Trace.Length));
        }
    }

    /// <summary>Forms the classes anew from these beats.</summary>
    public void Learn(IEnumerable<Candidate> beats)
    {
        classes.Clear();
        foreach (var beat in beats)
        {
            var match = BestMatch(beat, 1);
            var shape = match.Likeness >= SameShape ? match.Class! : Open();
            shape.Add(traces, Start(match.Class == shape ? match.Position : beat.Centre), beat.LeadWeights);
            for (int i = classes.IndexOf(shape); i > 0 && classes[i].Count > classes[i - 1].Count; i--)
            {
                (classes[i], classes[i - 1]) = (classes[i - 1], classes[i]);
            }
        }
    }

    /// <summary>
    /// The commonest class of so many beats that the candidate fits well, or else the one it fits best.
    /// </summary>
    public ShapeMatch BestMatch(Candidate candidate, int fewestBeats) =>
        Search(candidate, fewestBeats, static match => match.Likeness >= SameShape);

    /// <summary>The first class whose fit is good enough, or else the one that fits best.</summary>
    public ShapeMatch Search(Candidate candidate, int fewestBeats, Predicate<ShapeMatch> isGoodEnough)
    {
        ShapeMatch best = new(null, 0, 0, candidate.Centre);
        for (int i = 0; i < classes.Count && classes[i].Count >= fewestBeats; i++)
        {
            var match = Fit(candidate, classes[i]);
            if (isGoodEnough(match))
            {
                return match;
            }

            best = match.Likeness > best.Likeness ? match : best;
        }

        return best;
    }

    /// <summary>A class of this one beat, which the book does not keep.</summary>
    public ShapeClass ShapeOf(Candidate beat)
    {
        var shape = new ShapeClass(traces.Length, length);
        shape.Add(traces, Start(beat.Centre), beat.LeadWeights);
        return shape;
    }

    /// <summary>
    /// How nearly one lead alone shows one of the two commonest shapes at its size: 1 for an exact copy.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float CopyLikeness(Candidate candidate, int lead, int fewestBeats)
    {
        int first = (int)Start(Math.Round(candidate.Centre));
        float own = Energy(lead, first), best = 0;
        Span<float> products = stackalloc float[Shifts];
        for (int i = 0; i < Math.Min(2, classes.Count) && classes[i].Count >= fewestBeats && best < 0.97f; i++)
        {
            float typical = classes[i].Energy(lead);
            if (own > LeastCopyEnergy * typical && typical > LeastCopyEnergy * own)
            {
                products.Clear();
                AddProducts(products, lead, first, classes[i], 1);
                best = Math.Max(best, 2 * Peak(products).Value / (own + typical));
            }
        }

        return Math.Min(1, best);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ShapeMatch Fit(Candidate candidate, ShapeClass shape)
    {
        int centre = (int)Math.Round(candidate.Centre), first = (int)Start(centre);
        var weights = candidate.LeadWeights;
        Span<float> products = stackalloc float[Shifts];
        for (int lead = 0; lead < traces.Length; lead++)
        {
            AddProducts(products, lead, first, shape, weights[lead]);
        }

        (float peak, double shift) = Peak(products);
        float own = 0, typical = 0;
        for (int lead = 0; lead < traces.Length; lead++)
        {
            own += weights[lead] * Energy(lead, first + (int)Math.Round(shift));
            typical += weights[lead] * shape.Energy(lead);
        }

        if (peak <= 0 || own <= 0 || typical <= 0)
        {
            return default;
        }

        // Sizes within a factor of 1.6 cost nothing, and any difference costs at most half.
        float sizeRatio = MathF.Sqrt(Math.Min(own, typical) / Math.Max(own, typical));
        float correlation = Math.Min(1, peak / MathF.Sqrt(own) / MathF.Sqrt(typical));
        return new(shape, correlation, correlation * Math.Min(1, 0.5f + 0.8f * sizeRatio), centre + shift);
    }

    private static (float Value, double Shift) Peak(ReadOnlySpan<float> products)
    {
        int best = 0;
        for (int i = 1; i < products.Length; i++)
        {
            best = products[i] > products[best] ? i : best;
        }

        (double offset, double value) = best is 0 or Shifts - 1
            ? (0, products[best])
            : Parabola.Vertex(products[best - 1], products[best], products[best + 1]);
        return ((float)value, best + offset - LargestShift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Dot(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        ReadOnlySpan<Vector4> a = MemoryMarshal.Cast<float, Vector4>(first);
        ReadOnlySpan<Vector4> b = MemoryMarshal.Cast<float, Vector4>(second);
        Vector4 sum = default;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return Vector4.Sum(sum);
    }

    private double Start(double centre) => centre + length - length / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Energy(int lead, int first) =>
        Dot(traces[lead].AsSpan(first, length), traces[lead].AsSpan(first, length));

    /// <summary>Correlates at all shifts at once, one in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddProducts(Span<float> products, int lead, int first, ShapeClass shape, float weight)
    {
        ReadOnlySpan<float> mean = shape.Mean(lead), trace = traces[lead].AsSpan(first - LargestShift, length + Shifts);
        ref float start = ref MemoryMarshal.GetReference(trace);
        Vector4 early = default, late = default;
        for (int i = 0; i < mean.Length; i++)
        {
            early += Vector4.LoadUnsafe(ref start, (nuint)i) * mean[i];
            late += Vector4.LoadUnsafe(ref start, (nuint)i + 4) * mean[i];
        }

        (early, late) = (early * weight, late * weight);
        (products[0], products[1]) = (products[0] + early.X, products[1] + early.Y);
        (products[2], products[3]) = (products[2] + early.Z, products[3] + early.W);
        (products[4], products[5], products[6]) = (products[4] + late.X, products[5] + late.Y, products[6] + late.Z);
    }

    /// <summary>Makes room for a new class by dropping the oldest of the rarest.</summary>
    private ShapeClass Open()
    {
        if (classes.Count == MostClasses)
        {
            classes.RemoveAt(classes.FindIndex(shape => shape.Count == classes[^1].Count));
        }

        classes.Add(new(traces.Length, length));
        return classes[^1];
    }
}
