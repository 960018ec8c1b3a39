using System.Numerics;
using System.Runtime.InteropServices;
using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Wfdb;

/// <summary>
/// What tells whether a signal is damaged, has missing samples or exceeds its converter's stated range.
/// </summary>
/// <param name="Checksum">The sum of the samples, modulo 2¹⁶.</param>
internal readonly record struct SignalSurvey(ushort Checksum, double Lowest, double Highest)
{
    private const int RowsPerTask = 8192;
    private const int ShortestRow = 256;

    /// <summary>Few enough that they are still in the nearest cache when they are added up.</summary>
    private const int CachedSamples = 2048;

    private static SignalSurvey Empty => new(0, double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>Surveys all signals of a file in one pass.</summary>
    /// <param name="runs">The samples that each signal has in a frame of <paramref name="interleaved"/>.</param>
    public static SignalSurvey[] Of(SampleSource interleaved, int[] runs)
    {
        // Laid out in rows of whole frames, each column belongs to one signal, so whole rows add as vectors.
        int frame = runs.Sum(), width = frame * ((ShortestRow + frame - 1) / frame);
        long taskLength = (long)width * RowsPerTask;
        var surveys = runs.Select(_ => Empty).ToArray();
        int[] signalOf = [.. runs.SelectMany((run, signal) => Enumerable.Repeat(signal, run))];
        void Survey(long task)
        {
            long start = task * taskLength;
            var part = interleaved.Slice(start, Math.Min(taskLength, interleaved.Length - start));
            var (sums, lows, highs) = Columns(part, (int)Math.Min(width, part.Length));
            lock (surveys)
            {
                for (int column = 0; column < sums.Length; column++)
                {
                    ref var survey = ref surveys[signalOf[column % frame]];
                    survey = new(
                        (ushort)(survey.Checksum + (long)sums[column]),
                        Math.Min(survey.Lowest, lows[column]),
                        Math.Max(survey.Highest, highs[column]));
                }
            }
        }

        long tasks = (interleaved.Length + taskLength - 1) / taskLength;
        if (tasks == 1)
        {
            Survey(0);
            return surveys;
        }

        try
        {
            Parallel.For(0, tasks, Survey);
            return surveys;
        }
        catch (AggregateException error) when (error.InnerException is Core.LeadweaveException cause)
        {
            throw cause;
        }
    }

    private static (double[] Sums, double[] Lows, double[] Highs) Columns(SampleSource part, int width)
    {
        double[] sums = new double[width], lows = new double[width], highs = new double[width];
        Array.Fill(lows, double.PositiveInfinity);
        Array.Fill(highs, double.NegativeInfinity);
        double[] buffer = new double[Math.Min(part.Length, width * Math.Max(1, CachedSamples / width))];
        for (long start = 0; start < part.Length; start += buffer.Length)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(buffer.Length, part.Length - start));
            part.Read(start, block);
            for (int row = 0; row < block.Length; row += width)
            {
                Accumulate(block.Slice(row, Math.Min(width, block.Length - row)), sums, lows, highs);
            }
        }

        return (sums, lows, highs);
    }

    private static void Accumulate(Span<double> row, Span<double> sums, Span<double> lows, Span<double> highs)
    {
        static Span<Vector<double>> Vectors(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
        Span<Vector<double>> values = Vectors(row), sum = Vectors(sums), low = Vectors(lows), high = Vectors(highs);
        for (int i = 0; i < values.Length; i++)
        {
            sum[i] += values[i];
            (low[i], high[i]) = (Vector.MinNative(low[i], values[i]), Vector.MaxNative(high[i], values[i]));
        }

        for (int i = values.Length * Vector<double>.Count; i < row.Length; i++)
        {
            sums[i] += row[i];
            (lows[i], highs[i]) = (Math.Min(lows[i], row[i]), Math.Max(highs[i], row[i]));
        }
    }
}
