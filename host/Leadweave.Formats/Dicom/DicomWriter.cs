using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Text;
using static Leadweave.Formats.Dicom.DicomElement;

namespace Leadweave.Formats.Dicom;

/// <summary>Writes a DICOM ECG waveform file.</summary>
internal static class DicomWriter
{
    public const string SimulatedDescription = "SIMULATED: not recorded from a person";

    /// <summary>Names the private block that holds what the standard's attributes have no room for.</summary>
    public const string PrivateCreator = "Leadweave";

    /// <summary>DICOM demands a time of acquisition, so this one stands for "unknown".</summary>
    public static readonly DateTimeOffset UnknownTime = new(1900, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Recording recording, Stream stream, ICollection<string> warnings)
    {
        var layout = new DicomLayout(recording, warnings);
        string instance = UidOf(null);
        List<DicomElement> elements =
        [
            Chars(Tag.SopClassUid, "UI", layout.SopClassUid),
            Chars(Tag.SopInstanceUid, "UI", instance),
            .. Patient(recording, warnings),
            .. Study(recording, warnings),
            Sequence(Tag.WaveformSequence, Waveform(layout, warnings)),
            .. Annotations(recording, layout.Timeline),
        ];
        if (SizeOf(elements) >= uint.MaxValue)
        {
            throw new LeadweaveException("A DICOM waveform ends at 4 GB.", "Write a .hea, .edf or .lws file.");
        }

        DicomElement[] meta =
        [
            Words(Tag.MetaVersion, "OB", 0x0100),
            Chars(Tag.MediaStorageSopClassUid, "UI", layout.SopClassUid),
            Chars(Tag.MediaStorageSopInstanceUid, "UI", instance),
            Chars(Tag.TransferSyntaxUid, "UI", DicomParser.ExplicitLittleEndian),
            Chars(Tag.ImplementationClassUid, "UI", UidOf("Leadweave")),
        ];
        using var writer = new BinaryWriter(stream);
        writer.Write([.. new byte[DicomParser.PreambleBytes], .. "DICM"u8]);
        WriteAll(writer, [Long(Tag.MetaGroupLength, SizeOf(meta)), .. meta, .. elements]);
    }

    private static DicomElement[] Patient(Recording recording, ICollection<string> warnings)
    {
        // The user's text is not split into family and given names, since no rule would be right for every name.
        var subject = recording.Subject;
        string? name = subject?.Name?.Replace('^', ' ').Replace('=', ' ');
        static bool IsAltered(string text) =>
            Encoding.UTF8.GetByteCount(text) > 63 || text.Any(c => c == '\\' || char.IsControl(c));
        bool lacksSubject = name != subject?.Name || IsAltered(name ?? "") || IsAltered(subject?.Id ?? "");
        if (lacksSubject)
        {
            warnings.Add("DICOM limits the length and the characters of the subject's id and name, so they are altered "
                + "there. A private attribute holds them unaltered.");
        }

        string remainder = string.Join('\n', MetadataComments.Remainder(recording, lacksStudy: true, lacksSubject));
        DicomElement[] own =
            [Chars(Tag.PrivateCreator, "LO", PrivateCreator), Chars(Tag.PrivateComments, "UT", remainder)];
        return
        [
            .. remainder.Length > 0 ? own : [],
            Chars(Tag.SpecificCharacterSet, "CS", "ISO_IR 192"),
            Chars(Tag.PatientName, "PN", name is null ? null : name + "^"),
            Chars(Tag.PatientId, "LO", subject?.Id),
            Chars(Tag.PatientBirthDate, "DA", Format(subject?.BirthDate, "yyyyMMdd")),
            Chars(Tag.PatientSex, "CS", subject?.Sex?.ToString()[..1]),
            Chars(Tag.PatientComments, "LT", recording.Notes),
        ];
    }

    private static DicomElement[] Study(Recording recording, ICollection<string> warnings)
    {
        var start = recording.StartedAt ?? UnknownTime;
        if (recording.StartedAt is null)
        {
            warnings.Add(
                "DICOM demands a time of acquisition and the recording has none, so 1 January 1900 stands there.");
        }

        string? description = recording.IsSimulated ? SimulatedDescription
            : recording.IsSequential ? "ECG, leads in sequence"
            : "ECG";
        string zone = start.Offset == TimeSpan.Zero
            ? ""
            : Format(start, "zzz")!.Replace(":", "", StringComparison.Ordinal);
        return
        [
            Chars(Tag.StudyInstanceUid, "UI", UidOf(recording.StudyId is { } id ? Invariant($"{id} {start:O}") : null)),
            Chars(Tag.SeriesInstanceUid, "UI", UidOf(null)),
            Chars(Tag.StudyDate, "DA", Format(recording.StartedAt, "yyyyMMdd")),
            Chars(Tag.StudyTime, "TM", Format(recording.StartedAt, "HHmmss")),
            Chars(Tag.ContentDate, "DA", Format(start, "yyyyMMdd")),
            Chars(Tag.ContentTime, "TM", Format(start, "HHmmss")),
            Chars(Tag.AcquisitionDateTime, "DT", Format(start, "yyyyMMddHHmmss.ffffff") + zone),
            Chars(Tag.StudyId, "SH", recording.StudyId),
            Chars(Tag.StudyDescription, "LO", description),
            Chars(Tag.SeriesDescription, "LO", description),
            Chars(Tag.AccessionNumber, "SH", null),
            Chars(Tag.ReferringPhysicianName, "PN", null),
            Chars(Tag.Modality, "CS", "ECG"),
            Chars(Tag.Manufacturer, "LO", null),
            Chars(Tag.ManufacturerModelName, "LO", recording.Device),
            Chars(Tag.SeriesNumber, "IS", "1"),
            Chars(Tag.InstanceNumber, "IS", "1"),
            Sequence(Tag.AcquisitionContextSequence),
        ];
    }

    private static DicomElement[] Waveform(DicomLayout layout, ICollection<string> warnings)
    {
        var timeline = layout.Timeline;
        bool isPadded = timeline.HasHoles;
        var leads = timeline.Tracks.Select(track => (Track: track, Quantizer: Quantizer.For(track, 16, isPadded)))
            .ToList();
        Quantizer.Report(leads, warnings);
        var samples = new Interleaver([.. leads.Select(lead => (lead.Track, lead.Quantizer, 1))], 2, short.MinValue);
        return
        [
            Chars(Tag.WaveformOriginality, "CS", "ORIGINAL"),
            Words(Tag.NumberOfWaveformChannels, "US", leads.Count),
            Long(Tag.NumberOfWaveformSamples, timeline.Frames),
            Decimals(Tag.SamplingFrequency, timeline.FrameRateHz),
            Chars(Tag.MultiplexGroupLabel, "SH", "RHYTHM"),
            Sequence(
                Tag.ChannelDefinitionSequence,
                [.. leads.Select(lead => Channel(lead.Track.First, lead.Quantizer, layout.StartOf(lead.Track)))]),
            Words(Tag.WaveformBitsAllocated, "US", 16),
            Chars(Tag.WaveformSampleInterpretation, "CS", "SS"),
            .. isPadded ? new[] { Words(Tag.WaveformPaddingValue, "OW", short.MinValue) } : [],
            new(Tag.WaveformData, "OW", 2 * leads.Count * timeline.Frames, writer =>
                samples.Write(writer.BaseStream, 0, timeline.Frames)),
        ];
    }

    private static DicomElement[] Channel(Segment first, Quantizer quantizer, double startS)
    {
        int code = LeadCodes.CodeOf(first.Lead);
        string meaning = code == 0 ? "Unspecified lead"
            : first.Lead is ['a', 'V', _] ? first.Lead
            : $"Lead {first.Lead}";
        double stepUv = 1000 * quantizer.Step;
        DicomElement[] scale =
        [
            Decimals(Tag.ChannelSensitivity, stepUv),
            Code(Tag.ChannelSensitivityUnitsSequence, "uV", "UCUM", "microvolt"),
            Decimals(Tag.ChannelSensitivityCorrectionFactor, 1),
            Decimals(Tag.ChannelBaseline, -quantizer.Zero * stepUv),
        ];
        return
        [
            Chars(Tag.ChannelLabel, "SH", first.Lead),
            Code(Tag.ChannelSourceSequence, Invariant($"2:{code}"), "MDC", meaning),
            .. first.Calibration.GivesMillivolts ? scale : [],
            Decimals(Tag.ChannelTimeSkew, startS),
            Words(Tag.WaveformBitsStored, "US", 16),
        ];
    }

    private static DicomElement[] Annotations(Recording recording, Timeline timeline)
    {
        var leads = timeline.Tracks.Select(track => track.First.Lead).ToList();
        DicomElement[] Item(Annotation annotation)
        {
            double startS = annotation.TimeS, endS = startS + (annotation.DurationS ?? 0);
            return
            [
                Words(Tag.ReferencedWaveformChannels, "US", 1, leads.IndexOf(annotation.Lead ?? "") + 1),
                Chars(Tag.TemporalRangeType, "CS", endS > startS ? "SEGMENT" : "POINT"),
                Decimals(Tag.ReferencedTimeOffsets, endS > startS ? [startS, endS] : [startS]),
                Chars(Tag.UnformattedTextValue, "ST", AnnotationText.Of(annotation)),
            ];
        }

        var items = recording.Annotations.Where(annotation => AnnotationText.Of(annotation) is not "").Select(Item)
            .ToArray();
        return items.Length > 0 ? [Sequence(Tag.WaveformAnnotationSequence, items)] : [];
    }

    private static string? Format(IFormattable? time, string format) =>
        time?.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>
    /// A UID under the root for UUIDs: always the same for a <paramref name="name"/>, and else random.
    /// </summary>
    private static string UidOf(string? name)
    {
        byte[] uuid = name is null
            ? RandomNumberGenerator.GetBytes(16)
            : SHA256.HashData(Encoding.UTF8.GetBytes(name))[..16];

        // The bits that mark a UUID as version 8, which leaves its content to the maker.
        (uuid[6], uuid[8]) = ((byte)(uuid[6] & 0x0F | 0x80), (byte)(uuid[8] & 0x3F | 0x80));
        return Invariant($"2.25.{System.Buffers.Binary.BinaryPrimitives.ReadUInt128BigEndian(uuid)}");
    }
}
