using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Core.Sound;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Files;
using Leadweave.Formats.Samples;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Wav;

/// <summary>Decides what the audio of a WAV file is, and makes a recording of it.</summary>
internal static class WavReader
{
    public static Recording Read(InputFile file, ReadOptions options)
    {
        var audio = WavFile.Open(file);
        string[] comments = audio.Comment.Split('\n');
        var recording = options.Sound == new SoundOptions() && WavLegend.Apply(audio, comments) is { } described
            ? new Recording(described)
            : OfSoundCard(audio, options);
        double lengthS = (double)audio.Channels[0].Length / audio.RateHz;
        return MetadataComments.Apply(audio.IsCutOff ? Warn(recording, BadFile.CutOff(lengthS)) : recording, comments);
    }

    private static Recording OfSoundCard(WavFile audio, ReadOptions options)
    {
        var sound = options.Sound;
        if (sound.Channel >= audio.Channels.Count)
        {
            throw new LeadweaveException("It does not have that channel.", "Leave out --channel.");
        }

        if (WavCarrier.FindChannel(audio, sound) is { } channel)
        {
            var carried = WavCarrier.Read(audio, channel);
            return sound.HighPassHz is null ? carried : Warn(carried, HighPassCorrection.NeedlessWarning);
        }

        var direct = new Recording(DirectInput(audio, sound.Channel));
        return sound.HighPassHz is { } cornerHz ? Corrected(direct, cornerHz)
            : options.Kind == SignalKind.Pulse ? direct
            : Warn(direct, HighPassCorrection.MissingWarning);
    }

    private static Recording Warn(Recording recording, string warning) =>
        recording with { Warnings = [.. recording.Warnings, warning] };

    private static Recording Corrected(Recording direct, double cornerHz)
    {
        var parts = direct.Segments.Where(segment => segment.Length > 0).ToList();
        var corrected = new Recording(parts.Select(part => HighPassCorrection.Apply(part, cornerHz)));

        // Afterwards the flat tops are gone, and nothing else could tell.
        bool hasClipped = parts.Exists(part => part.Counts.Extremes() is var (lowest, highest)
            && (lowest <= part.Calibration.ClipLowCount || highest >= part.Calibration.ClipHighCount));
        return hasClipped
            ? Warn(corrected, "The audio clipped, which --high-pass turns into steps; lower the recording volume")
            : corrected;
    }

    /// <summary>Audio that is the signal itself, in the card's own levels.</summary>
    private static List<Segment> DirectInput(WavFile audio, int? onlyChannel)
    {
        var calibration = Calibration.Unknown with
        {
            ClipLowCount = -audio.FullScale,
            ClipHighCount = audio.Channels[0].HoldsIntegers ? audio.FullScale - 1 : audio.FullScale,
        };
        string[] names = audio.Channels.Count == 2
            ? ["Left", "Right"]
            : SignalNames.Distinct(audio.Channels.Select(_ => ""));
        var channels = audio.Channels
            .Zip(names, (counts, name) => new Segment(name, 0, audio.RateHz, counts, calibration))
            .Where((_, index) => index == (onlyChannel ?? index));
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
