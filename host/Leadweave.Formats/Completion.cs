using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;

namespace Leadweave.Formats;

/// <summary>Supplies from the user's options what a file left unsaid, and says what is still unknown.</summary>
internal static class Completion
{
    /// <summary>Two statements of a rate that differ by less than this are the same rate, rounded.</summary>
    private const double SameRate = 1e-3;

    public static Recording Apply(Recording recording, ReadOptions options)
    {
        List<Segment> segments = [.. recording.Segments.Where(segment => segment.Length > 0)];
        if (segments.Count == 0 && recording.RrIntervalsMs.Count == 0)
        {
            throw new LeadweaveException("It holds no samples.", "Get a fresh copy, or export it again.");
        }

        Limits.Check(segments.Count, Limits.Segments, "segments");
        Limits.Check(Math.Round(recording.DurationS), Limits.DurationS, "seconds");
        segments = SignalKinds.Assign(Rename(segments, options.LeadNames), options.Kind);
        recording = Calibrate(recording with { Segments = segments }, options);

        string[] unscaled = [.. recording.EcgSegments.Where(segment => segment.Calibration.Unit is null).Select(segment => segment.Lead).Distinct()];
        string which = unscaled.Length < recording.Leads.Count ? $" of {string.Join(", ", unscaled)}" : "";
        return unscaled.Length == 0 || Units.MeansCounts(options.Unit) || recording.Warnings.Any(warning => warning.Contains("--gain", StringComparison.Ordinal))
            ? recording
            : Warn(recording, $"The scale{which} is unknown, so there are times but no millivolts; --unit or --gain supplies it.");
    }

    /// <summary>A study file states everything, and comes back as it was written unless the user asks otherwise.</summary>
    public static Recording ApplyToStudy(Recording study, ReadOptions options) =>
        Calibrate(study with { Segments = Rename(study.Segments, options.LeadNames) }, options);

    private static Recording Warn(Recording recording, string warning) =>
        recording with { Warnings = [.. recording.Warnings.Union([warning])] };

    private static IReadOnlyList<Segment> Rename(IReadOnlyList<Segment> segments, IReadOnlyList<string> names)
    {
        if (names.Count == 0)
        {
            return segments;
        }

        // The names may be for all signals, or only for those that are not plainly something else.
        List<string> all = [.. segments.Select(segment => segment.Lead).Distinct()];
        List<string> ecg = [.. SignalKinds.Assign(segments, null).Where(segment => segment.Kind == SignalKind.Ecg).Select(segment => segment.Lead).Distinct()];
        var named = names.Count == all.Count ? all : names.Count == ecg.Count ? ecg : throw new LeadweaveException(
            Invariant($"It has {all.Count} signals ({string.Join(", ", all.Take(16))}), and --names gives {names.Count}."),
            "Give one name for each.");
        string[] labels = SignalNames.Distinct(all.Select(lead => named.IndexOf(lead) is >= 0 and var index ? names[index] : lead));
        return [.. segments.Select(segment => labels[all.IndexOf(segment.Lead)] is var label && named.Contains(segment.Lead)
            ? segment with { Label = label, Lead = LeadNames.Canonical(label) }
            : segment)];
    }

    private static Recording Calibrate(Recording recording, ReadOptions options)
    {
        if (options.RateHz is { } rateHz && recording.Segments.Count > 0
            && !recording.Segments.Any(segment => Math.Abs(segment.RateHz / rateHz - 1) < SameRate))
        {
            recording = Warn(recording, Invariant($"The file has a rate of its own, {recording.Segments[0].RateHz:0.###} Hz, so --rate was not used."));
        }

        if ((Units.Millivolts(options.Unit) ?? 1 / options.CountsPerMillivolt) is not { } millivolts)
        {
            return recording;
        }

        static bool IsOpen(Segment segment) => segment is { Kind: SignalKind.Ecg, Calibration.Unit: null };
        return !recording.Segments.Any(IsOpen)
            ? Warn(recording, $"The file has a scale of its own, so {(options.Unit is null ? "--gain" : "--unit")} was not used.")
            : recording with
            {
                Segments = [.. recording.Segments.Select(segment => !IsOpen(segment) ? segment : segment with
                {
                    Calibration = segment.Calibration with
                    {
                        UnitsPerCount = segment.Calibration.UnitsPerCount * millivolts,
                        Unit = Calibration.MillivoltUnit,
                    },
                })],

                // Those that a converted file brings along, which asked for just this.
                Warnings = [.. recording.Warnings.Where(warning => !warning.Contains("--gain", StringComparison.Ordinal))],
            };
    }
}
