using System.Numerics.Tensors;

namespace Leadweave.Core.Sound;

/// <summary>A DTMF pair that was heard.</summary>
/// <param name="Address">Its place in <see cref="LeadTones.Keys"/>.</param>
internal sealed record KeyPress(int Address, double StartS, double EndS);

/// <summary>Hears DTMF pairs of 40 ms or more in a stream of audio, also beside a carrier.</summary>
internal sealed class ToneDetector
{
    /// <summary>Long enough to tell the rows apart, and short enough for tones that are 1.5 % off.</summary>
    private const double FrameS = 0.03;

    private const double HopS = 0.01;
    private const int LeastFrames = 3;

    /// <summary>A tone that breaks off for less than this is still one press.</summary>
    private const double LongestBreakS = 0.035;

    /// <summary>54 dB below full scale.</summary>
    private const double FaintestAmplitude = 0.002;

    /// <summary>
    /// In amplitude: how far a tone stands above the rest of its group, and may differ from its partner.
    /// </summary>
    private const double LeastMargin = 3, MostTwist = 3.2;

    /// <summary>Speech and music have power here too, and a key has none.</summary>
    private static readonly double[] GuardsHz = [350, 450, 550, 1075];

    private readonly int rateHz;
    private readonly int hop;
    private readonly (float[] Cos, float[] Sin)[] probes;
    private readonly double[] amplitudes;
    private readonly SlidingAudio audio = new(0);
    private readonly List<KeyPress> presses = [];
    private long position;
    private int? candidate;
    private int frames;

    public ToneDetector(int rateHz)
    {
        (this.rateHz, hop) = (rateHz, (int)(HopS * rateHz));
        double[] window = MathNet.Numerics.Window.HannPeriodic((int)(FrameS * rateHz));
        float[] Wave(double frequencyHz, Func<double, double> wave) => [.. window.Select((weight, i) =>
            (float)(4 * weight / window.Length * wave(Math.Tau * frequencyHz * i / rateHz)))];
        probes = [.. LeadTones.RowsHz.Concat(LeadTones.ColumnsHz).Concat(GuardsHz)
            .Select(frequencyHz => (Wave(frequencyHz, Math.Cos), Wave(frequencyHz, Math.Sin)))];
        amplitudes = new double[probes.Length];
    }

    /// <summary>So far. The last may still be sounding.</summary>
    public IReadOnlyList<KeyPress> Presses => presses;

    public void Push(ReadOnlySpan<float> block)
    {
        audio.Append(block);
        for (; audio.MoveTo(position, probes[0].Cos.Length) is { IsEmpty: false } frame; position += hop)
        {
            int? heard = Hear(frame);
            (candidate, frames) = (heard, heard == candidate ? Math.Min(frames + 1, LeastFrames) : 1);
            if (heard is not { } address || frames < LeastFrames)
            {
                continue;
            }

            double middleS = (double)position / rateHz + FrameS / 2;
            KeyPress press = new(address, middleS - (LeastFrames - 0.5) * HopS, middleS + HopS / 2);
            if (presses is [.., var last] && last.Address == address && press.StartS - last.EndS < LongestBreakS)
            {
                presses[^1] = last with { EndS = press.EndS };
            }
            else
            {
                presses.Add(press);
            }
        }
    }

    private int? Hear(ReadOnlySpan<float> frame)
    {
        for (int i = 0; i < probes.Length; i++)
        {
            amplitudes[i] = double.Hypot(
                TensorPrimitives.Dot(frame, probes[i].Cos), TensorPrimitives.Dot(frame, probes[i].Sin));
        }

        if (Winner(amplitudes.AsSpan(0, 4)) is not { } row || Winner(amplitudes.AsSpan(4, 4)) is not { } column)
        {
            return null;
        }

        double weaker = Math.Min(amplitudes[row], amplitudes[4 + column]);
        double stronger = Math.Max(amplitudes[row], amplitudes[4 + column]);
        return stronger <= MostTwist * weaker
            && LeastMargin * TensorPrimitives.Max<double>(amplitudes.AsSpan(8)) < weaker
            ? LeadTones.Keys.IndexOf(LeadTones.Keypad[4 * row + column], StringComparison.Ordinal)
            : null;
    }

    private static int? Winner(ReadOnlySpan<double> group)
    {
        int best = TensorPrimitives.IndexOfMax(group);
        for (int i = 0; i < group.Length; i++)
        {
            if (i != best && LeastMargin * group[i] > group[best])
            {
                return null;
            }
        }

        return group[best] >= FaintestAmplitude ? best : null;
    }
}
