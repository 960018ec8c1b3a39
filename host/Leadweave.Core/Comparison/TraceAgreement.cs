using System.Numerics.Tensors;

namespace Leadweave.Core.Comparison;

/// <summary>How well two traces agree sample for sample, once each is levelled to a mean of zero.</summary>
/// <param name="Gain">The factor by which the reference best fits the test.</param>
internal sealed record TraceAgreement(Measurement Correlation, Measurement RmsErrorMv, Measurement Gain)
{
    public static TraceAgreement Absent(string reason) =>
        new(Measurement.Absent(reason), Measurement.Absent(reason), Measurement.Absent(reason));

    /// <param name="blocks">Pairs of equal length, which this changes.</param>
    public static TraceAgreement Of(IEnumerable<(double[] Test, double[] Reference)> blocks, bool areMillivolts)
    {
        double testPower = 0, referencePower = 0, product = 0, count = 0;
        foreach (var (test, reference) in blocks)
        {
            TensorPrimitives.Subtract(test, TensorPrimitives.Average<double>(test), test);
            TensorPrimitives.Subtract(reference, TensorPrimitives.Average<double>(reference), reference);
            testPower += TensorPrimitives.SumOfSquares<double>(test);
            referencePower += TensorPrimitives.SumOfSquares<double>(reference);
            product += TensorPrimitives.Dot<double>(test, reference);
            count += test.Length;
        }

        // What rounding leaves of a constant.
        const double FlatShare = 1e-12;
        var unscaled = Measurement.Absent("a signal is not calibrated");
        bool isFlat = Math.Min(testPower, referencePower) <= FlatShare * Math.Max(testPower, referencePower);
        return count == 0 ? Absent("the recordings do not overlap in this lead")
            : isFlat ? Absent("a signal is flat")
            : new(
                Measurement.Of(product / Math.Sqrt(testPower * referencePower)),
                areMillivolts
                    ? Measurement.Of(Math.Sqrt(Math.Max(0, testPower + referencePower - 2 * product) / count))
                    : unscaled,
                areMillivolts ? Measurement.Of(product / referencePower) : unscaled);
    }
}
