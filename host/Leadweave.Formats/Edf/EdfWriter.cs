using System.Globalization;
using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Edf;

/// <summary>
/// Writes continuous EDF+ or BDF+. Interrupted EDF+ could not hold a gap in one lead or within a record, and many
/// programs refuse it, so a gap is the lowest count under a "No signal" annotation.
/// </summary>
internal static class EdfWriter
{
    /// <summary>The size of a data record that the standard recommends not to exceed, less room for annotations.</summary>
    private const int LargestRecordBytes = 60000;
    private const int RecordTimeBytes = 24;

    public static void Write(Recording recording, Stream stream, bool isBdf, ICollection<string> warnings)
    {
        var timeline = new Timeline(recording.Segments, warnings);
        int bytesPerSample = isBdf ? 3 : 2, lowest = -1 << 8 * bytesPerSample - 1;
        var (recordFrames, recordS) = ChooseRecord(timeline, bytesPerSample, warnings);
        long records = (timeline.Frames + recordFrames - 1) / recordFrames;

        var quantizers = timeline.Tracks.Select(track => Quantizer.For(track, 8 * bytesPerSample, sparesLowest: false)).ToList();
        Quantizer.Report(timeline.Tracks.Zip(quantizers), warnings);
        (int Low, int High) range = isBdf ? RoundRange(timeline.Tracks.Zip(quantizers)) ?? (lowest, -1 - lowest) : (lowest, -1 - lowest);
        var signals = timeline.Tracks.Zip(LabelsOf(timeline, warnings), quantizers)
            .Select(lead => Describe(lead.First, lead.Second, lead.Third, range, recordFrames)).ToList();

        // Samples are stored by the scale that a reader will work out from the header's eight characters.
        var samples = new Interleaver(
            [.. timeline.Tracks.Zip(signals, (track, signal) =>
                (track, new Quantizer(signal.Scale!.Value.Step, signal.Scale.Value.Zero, false), signal.Run))],
            bytesPerSample,
            range.Low);

        var lists = new Queue<byte[]>(AnnotationsOf(recording, timeline, signals, records * recordFrames, warnings));
        long listBytes = RecordTimeBytes + lists.Select(list => list.Length).DefaultIfEmpty().Max()
            + (lists.Sum(list => (long)list.Length) + records - 1) / records;
        byte[] annotationBytes = new byte[(listBytes / bytesPerSample + 1) * bytesPerSample];
        string family = isBdf ? "BDF" : "EDF";
        signals.Add(new($"{family} Annotations", "", "-1", "1", Text(lowest), Text(-1 - lowest), annotationBytes.Length / bytesPerSample));

        var (patient, session, start) = EdfIdentity.Describe(recording, warnings);
        new EdfHeader(isBdf, patient, session, start, $"{family}+C", records, Text(recordS), signals).Write(stream);
        for (long record = 0; record < records; record++)
        {
            samples.Write(stream, record, 1);
            Array.Clear(annotationBytes);
            using var place = new MemoryStream(annotationBytes);
            place.Write(EdfAnnotations.RecordTime(record * recordS));
            while (lists.TryPeek(out byte[]? next) && place.Position + next.Length <= place.Length)
            {
                place.Write(lists.Dequeue());
            }

            stream.Write(annotationBytes);
        }
    }

    /// <summary>
    /// A record whose duration, in eight characters, gives the rate most exactly; then one that needs no filler at the
    /// end; then one near a second.
    /// </summary>
    private static (int Frames, decimal DurationS) ChooseRecord(Timeline timeline, int bytesPerSample, ICollection<string> warnings)
    {
        int longest = Math.Max(1, LargestRecordBytes / bytesPerSample / timeline.Tracks.Sum(track => track.SamplesPerFrame));
        longest = (int)Math.Clamp(2 * timeline.FrameRateHz, 1, longest);
        var (frames, durationS, error) = Enumerable.Range(longest / 10 + 1, longest - longest / 10)
            .Select(frames => (Frames: frames, DurationS: Fit(frames / timeline.FrameRateHz, MidpointRounding.ToEven)))
            .Select(record => (record.Frames, record.DurationS, Error: Math.Abs((double)record.DurationS * timeline.FrameRateHz / record.Frames - 1)))
            .MinBy(record => (Math.Round(record.Error, 12), timeline.Frames % record.Frames != 0, Math.Abs(record.DurationS - 1)));
        double driftMs = 1000 * error * timeline.Frames / timeline.FrameRateHz;
        if (driftMs >= 0.1)
        {
            warnings.Add(Invariant($"EDF cannot state this sampling rate exactly; the end is off by {driftMs:0.#} ms."));
        }

        return (frames, durationS);
    }

    private static string[] LabelsOf(Timeline timeline, ICollection<string> warnings)
    {
        string[] wanted = [.. timeline.Tracks.Select(track => track.First)
            .Select(first => first.Kind == SignalKind.Ecg && LeadNames.Standard(first.Lead) is { } lead ? $"ECG {lead}" : first.Lead)];
        string[] labels = [.. wanted.Select(label => EdfIdentity.Ascii(label[..Math.Min(label.Length, EdfHeader.LabelWidth)]).Trim())];
        if (labels.Distinct().Count() < labels.Length || labels.Any(label => label is "" or "EDF Annotations" or "BDF Annotations"))
        {
            labels = [.. labels.Select((label, i) => Invariant($"{i + 1} {label}")).Select(label => label[..Math.Min(label.Length, EdfHeader.LabelWidth)].Trim())];
        }

        if (!labels.SequenceEqual(wanted))
        {
            warnings.Add($"EDF's labels are 16 ASCII characters, so the signals are named {string.Join(", ", labels)}.");
        }

        return labels;
    }

    /// <summary>
    /// A range of counts that ends at a power of ten, where one holds the signals. The physical ends of the whole
    /// 24-bit range would need more than their eight characters to give the scale exactly.
    /// </summary>
    private static (int, int)? RoundRange(IEnumerable<(Track Track, Quantizer Quantizer)> leads)
    {
        long largest = leads.SelectMany(lead => new[] { lead.Track.Extremes.Lowest, lead.Track.Extremes.Highest }.Select(lead.Quantizer.ToCount))
            .Max(count => Math.Abs((long)count));
        return largest < 100_000 ? (-100_000, 100_000) : largest < 1_000_000 ? (-1_000_000, 1_000_000) : largest < 8_000_000 ? (-8_000_000, 8_000_000) : null;
    }

    private static EdfSignal Describe(Track track, string label, Quantizer quantizer, (int Low, int High) range, int recordFrames)
    {
        // Rounded outwards, so that every sample stays within the range.
        string End(int count, bool isLow) => Text(Fit(
            (count - quantizer.Zero) * quantizer.Step,
            isLow == quantizer.Step > 0 ? MidpointRounding.ToNegativeInfinity : MidpointRounding.ToPositiveInfinity));
        string unit = EdfIdentity.Ascii(track.First.Calibration.Unit ?? Units.Counts);
        return new(label, unit, End(range.Low, true), End(range.High, false), Text(range.Low), Text(range.High), track.SamplesPerFrame * recordFrames);
    }

    private static IEnumerable<byte[]> AnnotationsOf(
        Recording recording, Timeline timeline, List<EdfSignal> signals, long frames, ICollection<string> warnings)
    {
        var labels = timeline.Tracks.Zip(signals).ToDictionary(lead => lead.First.First.Lead, lead => lead.Second.Label);
        var holes = timeline.Tracks.SelectMany(track => track.Holes(0, frames * track.SamplesPerFrame).Select(hole =>
            new Annotation(hole.Start / timeline.RateOf(track), EdfAnnotations.NoSignal)
            {
                DurationS = (hole.End - hole.Start) / timeline.RateOf(track),
                Lead = track.First.Lead,
            })).ToList();
        if (holes.Count > 0)
        {
            string where = timeline.HasHoles ? "Where a lead has no signal, it" : "The rest of the last data record";
            warnings.Add($"{where} is filled with the lowest value and annotated \"{EdfAnnotations.NoSignal}\".");
        }

        if (recording.Notes is not null)
        {
            warnings.Add("EDF has no place for the recording's notes, so they were left out.");
        }

        var shared = holes.GroupBy(hole => hole with { Lead = null })
            .SelectMany(same => same.Count() == labels.Count ? [same.Key] : same.AsEnumerable());
        Annotation[] mark = recording.IsSimulated ? [new(0, MetadataComments.SimulatedMark)] : [];
        return mark.Concat(shared).Concat(recording.Annotations).OrderBy(annotation => annotation.TimeS)
            .Select(annotation => EdfAnnotations.Encode(annotation, labels.GetValueOrDefault(annotation.Lead ?? "")));
    }

    /// <summary>The value with as many decimals as a number field has room for.</summary>
    private static decimal Fit(double value, MidpointRounding rounding)
    {
        if (value is < -9999999 or > 99999999)
        {
            throw new LeadweaveException(
                "The values are too large for the eight characters of EDF's header.", "Write a .hea, .csv or .lws file.");
        }

        // Going through 12 decimals first keeps a value such as 16.3835 from being rounded outwards for its binary dust.
        return Enumerable.Range(0, EdfHeader.NumberWidth).Reverse()
            .Select(decimals => Math.Round(Math.Round((decimal)value, 12), decimals, rounding))
            .First(rounded => Text(rounded).Length <= EdfHeader.NumberWidth);
    }

    private static string Text(decimal value) => value.ToString("0.#######", CultureInfo.InvariantCulture);
}
