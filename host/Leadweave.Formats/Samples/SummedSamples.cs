using System.Numerics.Tensors;
using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Samples;

/// <summary>A signal that is stored as the steps between its samples. The sum at each block's start is kept.</summary>
internal sealed class SummedSamples : SampleSource
{
    private readonly SampleSource steps;
    private readonly List<double> sumBeforeBlock = [];

    public SummedSamples(SampleSource steps, double sum)
    {
        this.steps = steps;
        foreach (var (_, block) in steps.Blocks())
        {
            sumBeforeBlock.Add(sum);
            sum += TensorPrimitives.Sum<double>(block.Span);
        }
    }

    public override long Length => steps.Length;

    public override bool HoldsIntegers => true;

    protected override void ReadCore(long start, Span<double> destination)
    {
        if (destination.IsEmpty)
        {
            return;
        }

        (long block, long skipped) = Math.DivRem(start, SampleBlocks.Length);
        double[] before = new double[skipped];
        steps.Read(start - skipped, before);
        steps.Read(start, destination);
        double sum = sumBeforeBlock[(int)block] + before.Sum();
        foreach (ref double value in destination)
        {
            value = sum += value;
        }
    }
}
