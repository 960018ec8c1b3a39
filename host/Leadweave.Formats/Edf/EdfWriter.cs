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
    private const int RecordTimeBytes = 24;

    public static void Write(Recording recording, Stream stream, bool isBdf, ICollection<string> warnings)
    {
        var timeline = new Timeline(recording.Segments, warnings);
        var layout = new EdfLayout(timeline, isBdf, warnings);
        var (records, recordS) = (layout.Records, layout.RecordS);

        // Samples are stored by the scale that a reader will work out from the header's eight characters.
        var leads = timeline.Tracks.Zip(layout.Signals, (track, signal) =>
            (track, new Quantizer(signal.Scale!.Value.Step, signal.Scale.Value.Zero, KeepsCounts: false), signal.Run));
        var samples = new Interleaver([.. leads], layout.BytesPerSample, layout.Range.Low);

        // With room for an even share and the longest besides, the annotations fit whatever their order.
        var lists = new Queue<byte[]>(AnnotationsOf(recording, timeline, layout, warnings));
        long listBytes = RecordTimeBytes + lists.Select(list => list.Length).DefaultIfEmpty().Max()
            + (lists.Sum(list => (long)list.Length) + records - 1) / records;
        int listRun = (int)(listBytes / layout.BytesPerSample + 1);
        byte[] annotationBytes = new byte[listRun * layout.BytesPerSample];
        (string family, string low, string high) = isBdf ? ("BDF", "-8388608", "8388607") : ("EDF", "-32768", "32767");
        EdfSignal[] signals = [.. layout.Signals, new($"{family} Annotations", "", "-1", "1", low, high, listRun)];

        var (patient, session, start) = EdfIdentity.Describe(recording);
        new EdfHeader(isBdf, patient, session, start, $"{family}+C", records, EdfLayout.Text(recordS), signals)
            .Write(stream);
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

    private static IEnumerable<byte[]> AnnotationsOf(
        Recording recording, Timeline timeline, EdfLayout layout, ICollection<string> warnings)
    {
        var labels = timeline.Tracks.Zip(layout.Signals)
            .ToDictionary(lead => lead.First.First.Lead, lead => lead.Second.Label);
        long frames = layout.Records * layout.RecordFrames;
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
        return mark.Concat(EdfIdentity.Remainder(recording, warnings)).Concat(shared).Concat(recording.Annotations)
            .OrderBy(annotation => annotation.TimeS)
            .Select(annotation => EdfAnnotations.Encode(annotation, labels.GetValueOrDefault(annotation.Lead ?? "")));
    }
}
