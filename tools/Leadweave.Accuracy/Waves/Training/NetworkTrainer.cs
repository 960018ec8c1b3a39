using System.Numerics;
using System.Numerics.Tensors;
using Leadweave.Core.Waves.Model;

namespace Leadweave.Accuracy.Waves.Training;

/// <summary>Fits the boundary network by back-propagation and AdamW. The same records give the same weights.</summary>
internal sealed class NetworkTrainer
{
    private const int BatchSize = 16;
    private const int Batches = 5000;
    private const int WarmUpBatches = 200;
    private const double PeakRate = 0.003;
    private const double WeightDecay = 0.1;
    private const float MeanKeep = 0.9f, SquareKeep = 0.99f;

    // How far the cardiologists' marks of each boundary scatter from beat to beat, roughly.
    private static readonly double[] MarkSpreadS = [0.007, 0.007, 0.005, 0.006, 0.012, 0.010];

    private readonly float[] weights = new float[BoundaryNetwork.WeightCount];
    private readonly float[] transposed = new float[BoundaryNetwork.WeightCount];
    private readonly float[] gradient = new float[BoundaryNetwork.WeightCount];
    private readonly float[] meanGradient = new float[BoundaryNetwork.WeightCount];
    private readonly float[] meanSquare = new float[BoundaryNetwork.WeightCount];
    private readonly float[][] signals = BoundaryNetwork.NewSignals();
    private readonly float[][] errors = BoundaryNetwork.NewSignals();

    public static BoundaryNetwork Fit(IReadOnlyList<LudbRecord> records)
    {
        var dice = new Dice(seed: 1);
        var examples = new ExampleMaker(records, dice);
        var trainer = new NetworkTrainer();
        var network = new BoundaryNetwork(trainer.weights);
        trainer.Initialise(dice);
        for (int batch = 1; batch <= Batches; batch++)
        {
            trainer.Transpose();
            for (int i = 0; i < BatchSize; i++)
            {
                var example = examples.Next();
                trainer.SetOutputError(network.Score(example.Values, trainer.signals), example.Marks);
                trainer.Propagate();
            }

            trainer.Step(batch);
        }

        // As they will be once stored.
        TensorPrimitives.ConvertToSingle([.. trainer.weights.Select(weight => (Half)weight)], trainer.weights);
        return network;
    }

    /// <summary>He's scaling, halved where a layer adds to an earlier signal so that the sum does not grow.</summary>
    private void Initialise(Dice dice)
    {
        foreach (var layer in BoundaryNetwork.Layers)
        {
            double spread = Math.Sqrt(2.0 / layer.Depth) * (layer.Skip is null && layer.Kernel > 1 ? 1 : 0.4);
            for (int i = layer.FirstWeight; i < layer.FirstBias; i++)
            {
                weights[i] = (float)dice.Scatter(spread);
            }
        }

        // A wave starts out as likely to be absent as present.
        weights.AsSpan(BoundaryNetwork.Layers[^1].FirstBias).Fill(-MathF.Log(BoundaryNetwork.Steps));
    }

    private void Transpose()
    {
        foreach (var layer in BoundaryNetwork.Layers)
        {
            (int first, int depth, int columns) = (layer.FirstWeight, layer.Depth, layer.Columns);
            for (int k = 0; k < depth; k++)
            {
                for (int column = 0; column < columns; column++)
                {
                    transposed[first + column * depth + k] = weights[first + k * columns + column];
                }
            }
        }
    }

    /// <summary>The gradient of the cross-entropy: the belief less the target, a bell around the mark.</summary>
    private void SetOutputError(ReadOnlySpan<float> scores, Mark[] marks)
    {
        Array.ForEach(errors, error => Array.Clear(error));
        var output = errors[^1].AsSpan(Layer.Margin);
        for (int channel = 0; channel < marks.Length; channel++)
        {
            if (!marks[channel].IsKnown)
            {
                continue;
            }

            float[] error = BoundaryBelief.Of(scores, channel).Probabilities;
            double spreadS = MarkSpreadS[channel % MarkSpreadS.Length];
            double height = (BoundaryBelief.TimeOf(1) - BoundaryBelief.TimeOf(0)) / (spreadS * Math.Sqrt(Math.Tau));
            for (int step = 0; step < error.Length; step++)
            {
                double distance = (BoundaryBelief.TimeOf(step) - marks[channel].TimeS) / spreadS ?? double.MaxValue;
                double target = Math.Abs(distance) < 4 ? height * Math.Exp(-distance * distance / 2) : 0;
                output[step * BoundaryNetwork.OutputChannels + channel] = error[step] - (float)target;
            }
        }
    }

    private void Propagate()
    {
        var layers = BoundaryNetwork.Layers;
        for (int i = layers.Count - 1; i >= 0; i--)
        {
            var layer = layers[i];
            var error = errors[i + 1].AsSpan(Layer.Margin, layer.OutputLength);
            if (i < layers.Count - 1)
            {
                PassWhereActive(error, signals[i + 1].AsSpan(Layer.Margin, error.Length));
            }

            if (layer.Skip is { } skip)
            {
                var skipped = errors[skip].AsSpan(Layer.Margin, error.Length);
                TensorPrimitives.Add(skipped, error, skipped);
            }

            var biases = gradient.AsSpan(layer.FirstBias, layer.Columns);
            for (int row = 0; row < layer.Rows; row++)
            {
                TensorPrimitives.Add(biases, error.Slice(row * layer.Columns, layer.Columns), biases);
            }

            Matrices.MultiplyAdd(
                signals[i].AsSpan(layer.FirstPatch), 1, layer.PatchStep, error, gradient.AsSpan(layer.FirstWeight),
                layer.Columns, (layer.Depth, layer.Rows, layer.Columns));
            if (i > 0)
            {
                Matrices.MultiplyAdd(
                    error, layer.Columns, 1, transposed.AsSpan(layer.FirstWeight), errors[i].AsSpan(layer.FirstPatch),
                    layer.PatchStep, (layer.Rows, layer.Columns, layer.Depth));
            }
        }
    }

    private static void PassWhereActive(Span<float> error, ReadOnlySpan<float> signal)
    {
        for (int i = 0; i < error.Length; i += Vector<float>.Count)
        {
            var isActive = Vector.GreaterThan<float>(new(signal[i..]), Vector<float>.Zero);
            (isActive & new Vector<float>(error[i..])).CopyTo(error[i..]);
        }
    }

    private void Step(int batch)
    {
        // The rate rises, and then falls in a straight line to nothing.
        double rate = PeakRate * Math.Min((double)batch / WarmUpBatches, 1 - (batch - 1.0) / Batches);
        float keep = (float)(1 - rate * WeightDecay);
        float stride = (float)(rate * Math.Sqrt(1 - Math.Pow(SquareKeep, batch)) / (1 - Math.Pow(MeanKeep, batch)));
        for (int i = 0; i < weights.Length; i += Vector<float>.Count)
        {
            // The tiny term keeps the means of a unit that is never active from becoming subnormal, which is slow.
            var slope = new Vector<float>(gradient, i) + new Vector<float>(1e-12f);
            var mean = new Vector<float>(meanGradient, i) * MeanKeep + slope * (1 - MeanKeep);
            var square = new Vector<float>(meanSquare, i) * SquareKeep + slope * slope * (1 - SquareKeep);
            var change = mean * stride / (Vector.SquareRoot(square) + new Vector<float>(1e-6f));
            (new Vector<float>(weights, i) * keep - change).CopyTo(weights, i);
            mean.CopyTo(meanGradient, i);
            square.CopyTo(meanSquare, i);
        }

        Array.Clear(gradient);
    }
}
