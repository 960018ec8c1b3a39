namespace Leadweave.Testing;

/// <summary>Audio of a signal on a carrier, made from the formula and with none of the product's code.</summary>
/// <param name="Signal">At a time in seconds, as a share of the carrier.</param>
public sealed record Modulated(Func<double, double> Signal, double DurationS)
{
    public int RateHz { get; init; } = 16000;

    public double CarrierHz { get; init; } = 2037;

    /// <summary>The carrier swings by this much, once in 2π seconds.</summary>
    public double DriftHz { get; init; } = 5;

    public double Level { get; init; } = 0.4;

    /// <summary>The oscillator's second and third harmonic, each as a share of the carrier.</summary>
    public double Harmonics { get; init; }

    /// <summary>The peak of even noise, as a share of full scale.</summary>
    public double Noise { get; init; } = 0.001;

    /// <summary>What happens to a sample on its way, given its time and value.</summary>
    public Func<double, double, double> Path { get; init; } = (_, value) => value;

    /// <summary>A 16-bit WAV file with these channels.</summary>
    public static byte[] Wav(int rateHz, params float[][] channels)
    {
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream);
        int frameBytes = 2 * channels.Length, dataBytes = frameBytes * channels[0].Length;
        writer.Write([.. "RIFF"u8, .. BitConverter.GetBytes(36 + dataBytes), .. "WAVEfmt "u8]);
        int[] format = [16, 1 | channels.Length << 16, rateHz, rateHz * frameBytes, frameBytes | 16 << 16];
        Array.ForEach(format, writer.Write);
        writer.Write([.. "data"u8, .. BitConverter.GetBytes(dataBytes)]);
        for (int i = 0; i < channels[0].Length; i++)
        {
            foreach (float[] channel in channels)
            {
                writer.Write((short)Math.Clamp(Math.Round(32768 * channel[i]), short.MinValue, short.MaxValue));
            }
        }

        return stream.ToArray();
    }

    /// <summary>A beat a second: a QRS of height 1 at each half second, an S wave and a T wave.</summary>
    public static double Heartbeat(double timeS)
    {
        double Hump(double atS, double widthS) => Math.Exp(-Math.Pow((timeS % 1 - atS) / widthS, 2));
        return Hump(0.5, 0.014) - 0.2 * Hump(0.53, 0.012) + 0.25 * Hump(0.78, 0.06);
    }

    public float[] Audio()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, (int)(DurationS * RateHz)).Select(i => (double)i / RateHz).Select(timeS =>
        {
            double turn = Math.Tau * (CarrierHz * timeS - DriftHz * Math.Cos(timeS));
            double carrier = Math.Cos(turn) + Harmonics * (Math.Cos(2 * turn + 1) + Math.Cos(3 * turn + 0.5));
            return (float)(Path(timeS, Level * (1 + Signal(timeS)) * carrier) + Noise * (2 * random.NextDouble() - 1));
        })];
    }
}
