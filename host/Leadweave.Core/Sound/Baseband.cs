using System.Numerics.Tensors;

namespace Leadweave.Core.Sound;

[Flags]
internal enum SoundMarks : byte
{
    None = 0,

    /// <summary>There is no signal here, and the value means nothing.</summary>
    Lost = 1,

    Clipped = 2,

    Overmodulated = 4,
}

/// <summary>One sample of the signal that audio carries, as a share of full scale.</summary>
/// <param name="Noise">What lies at right angles to the carrier: the link's noise, without the signal.</param>
internal readonly record struct BasebandSample(float Value, float Noise, SoundMarks Marks)
{
    public bool IsLost => (Marks & SoundMarks.Lost) != 0;
}

/// <summary>Turns a stream of audio into the signal that it carries.</summary>
internal interface IReceiver
{
    /// <summary>
    /// Appends what <paramref name="audio"/> completes. Output sample n belongs to the time n /
    /// <see cref="Baseband.RateHz"/> of the audio, however that is cut into blocks.
    /// </summary>
    void Push(ReadOnlySpan<float> audio, List<BasebandSample> output);
}

/// <summary>What every receiver gives: the band from 0 to 150 Hz, with nothing above 250 Hz.</summary>
internal static class Baseband
{
    public const int RateHz = 2000;

    /// <summary>Levels are stated in the counts of a 16-bit card, whatever the audio's own format.</summary>
    public const double FullScaleCounts = 32768;

    /// <summary>How many samples the low-pass looks to either side.</summary>
    public const int Reach = 50;

    public const int Window = 2 * Reach + 1;

    private const double CutoffHz = 200;

    private static readonly float[] Taps = Array.ConvertAll(
        KaiserSinc.Taps(
            Enumerable.Range(-Reach, Window).Select(i => (double)i / RateHz), CutoffHz, (double)Reach / RateHz),
        tap => (float)tap);

    /// <summary>The filtered value at the middle of a line of <see cref="Window"/> samples.</summary>
    public static float LowPass(DelayLine<float> line) => TensorPrimitives.Dot(line.Values, Taps);

    /// <summary>The unbroken runs between the samples that are lost.</summary>
    public static List<(int Start, int Length)> HeldRuns(ReadOnlySpan<BasebandSample> samples)
    {
        List<(int, int)> runs = [];
        for (int i = 0, start = 0; i <= samples.Length; i++)
        {
            if (i == samples.Length || samples[i].IsLost)
            {
                if (i > start)
                {
                    runs.Add((start, i - start));
                }

                start = i + 1;
            }
        }

        return runs;
    }
}
