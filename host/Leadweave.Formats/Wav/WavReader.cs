using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Files;
using Leadweave.Formats.Samples;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Wav;

/// <summary>Decides what the audio of a WAV file is, and makes a recording of it.</summary>
internal static class WavReader
{
    public static Recording Read(InputFile file)
    {
        var audio = WavFile.Open(file);
        string[] comments = audio.Comment.Split('\n');
        var segments = WavLegend.Apply(audio, comments) ?? DirectInput(audio);
        var recording = new Recording(segments)
        {
            Warnings = audio.IsCutOff ? [BadFile.CutOff((double)audio.Channels[0].Length / audio.RateHz)] : [],
        };
        return MetadataComments.Apply(recording, comments);
    }

    /// <summary>Audio that is the signal itself, in the card's own levels.</summary>
    private static List<Segment> DirectInput(WavFile audio)
    {
        var calibration = Calibration.Unknown with
        {
            ClipLowCount = -audio.FullScale,
            ClipHighCount = audio.Channels[0].HoldsIntegers ? audio.FullScale - 1 : audio.FullScale,
        };
        string[] names = audio.Channels.Count == 2
            ? ["Left", "Right"]
            : SignalNames.Distinct(audio.Channels.Select(_ => ""));
        var channels =
            audio.Channels.Zip(names, (counts, name) => new Segment(name, 0, audio.RateHz, counts, calibration));
        return [.. channels.SelectMany(channel =>
            channel.Counts.HoldsIntegers ? [channel] : WithoutNonNumbers(channel))];
    }

    private static IEnumerable<Segment> WithoutNonNumbers(Segment channel)
    {
        var parts = channel.SplitWhere(value => !(Math.Abs(value) <= Limits.LargestValue));

        // Floats need not keep to full scale, and where they exceed it they were not clipped there.
        bool exceeds = parts.Select(part => part.Counts.Extremes())
            .Any(range => range.Lowest < -1 || range.Highest > 1);
        return exceeds ? parts.Select(part => part with { Calibration = Calibration.Unknown }) : parts;
    }
}
