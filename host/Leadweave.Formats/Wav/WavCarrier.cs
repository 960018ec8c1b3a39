using System.Runtime.InteropServices;
using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Core.Sound;

namespace Leadweave.Formats.Wav;

/// <summary>Finds a carrier in a WAV file, and reads the leads that it carries.</summary>
internal static class WavCarrier
{
    private const int RateHz = 1000;
    private const int BlockLength = 16384;
    private const int HighestAudioRateHz = 384000;

    /// <summary>The places at which a file is searched.</summary>
    private const int MostProbes = 40;

    /// <summary>The channel with the strongest carrier, or null where the audio is to be taken as it is.</summary>
    /// <exception cref="LeadweaveException">The options call for a carrier, and there is none.</exception>
    public static int? FindChannel(WavFile audio, SoundOptions options)
    {
        bool isDemanded = options.Modulation == Modulation.Am;
        if (options.Modulation == Modulation.None)
        {
            return null;
        }

        if (audio.RateHz is < Carrier.LowestAudioRateHz or > HighestAudioRateHz)
        {
            return !isDemanded ? null : throw new LeadweaveException(
                Invariant($"Its rate of {audio.RateHz} S/s is not one at which a carrier is read."),
                "Record at 8 to 192 kS/s, or leave out --modulation am.");
        }

        var (strength, channel) = Enumerable.Range(0, audio.Channels.Count)
            .Where(index => index == (options.Channel ?? index))
            .Max(index => (Strength(audio, index, isDemanded), -index));
        return strength > 0 ? -channel : !isDemanded ? null : throw new LeadweaveException(
            Invariant($"It holds no carrier from {Carrier.LowestHz} to {Carrier.HighestHz} Hz."),
            "Check --channel, or read an unmodulated signal with --modulation none.");
    }

    public static Recording Read(WavFile audio, int channel)
    {
        var demodulator = new Demodulator(audio.RateHz);
        List<BasebandSample> samples = [], fresh = [];
        long position = 0;
        void Demodulate(float[] block)
        {
            fresh.Clear();
            demodulator.Push(block, fresh);
            samples.AddRange(fresh.Where(_ => position++ % (Baseband.RateHz / RateHz) == 0));
        }

        // In a stereo recording of a call, the keys may be on the other side.
        var listeners = Enumerable.Range(0, Math.Min(2, audio.Channels.Count)).Union([channel])
            .ToDictionary(index => index, _ => new ToneDetector(audio.RateHz));
        long frames = audio.Channels[channel].Length;
        for (long start = 0; start < frames; start += BlockLength)
        {
            foreach ((int index, var listener) in listeners)
            {
                float[] block = Block(audio, index, start, BlockLength);
                listener.Push(block);
                if (index == channel)
                {
                    Demodulate(block);
                }
            }
        }

        // Silence pushes out what the filters still hold.
        Demodulate(new float[(int)(Carrier.SearchS * audio.RateHz)]);
        int length = (int)Math.Min(samples.Count, frames * RateHz / audio.RateHz);
        return new KeyedStudy(CollectionsMarshal.AsSpan(samples)[..length].ToArray(), RateHz)
            .Cut(listeners.Values.SelectMany(listener => listener.Presses));
    }

    private static double Strength(WavFile audio, int channel, bool isDemanded)
    {
        int length = (int)(Carrier.SearchS * audio.RateHz);
        long frames = audio.Channels[channel].Length;
        int probes = (int)Math.Min(MostProbes, frames / length);
        var excerpts = Enumerable.Range(0, probes).Select(i => Block(audio, channel, frames * i / probes, length));
        return Carrier.Find([.. excerpts], audio.RateHz, mustDominate: !isDemanded)?.Amplitude ?? 0;
    }

    /// <summary>As shares of full scale. A float that is no number becomes silence, and so a dropout.</summary>
    private static float[] Block(WavFile audio, int channel, long start, int mostLength)
    {
        const double Loudest = 100;
        double[] raw = new double[Math.Min(mostLength, audio.Channels[channel].Length - start)];
        audio.Channels[channel].Read(start, raw);
        float[] block = new float[raw.Length];
        for (int i = 0; i < raw.Length; i++)
        {
            double share = raw[i] / audio.FullScale;
            block[i] = Math.Abs(share) <= Loudest ? (float)share : 0;
        }

        return block;
    }
}
