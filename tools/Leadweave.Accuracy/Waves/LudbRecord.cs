using Leadweave.Core.Recordings;
using Leadweave.Formats;

namespace Leadweave.Accuracy.Waves;

internal enum Wave
{
    P,
    Qrs,
    T,
}

/// <summary>A wave as a cardiologist marked it.</summary>
internal readonly record struct MarkedWave(double OnS, double OffS)
{
    public double MiddleS => (OnS + OffS) / 2;
}

/// <summary>A record of the Lobachevsky University Database with its cardiologists' marks in each lead.</summary>
internal sealed class LudbRecord
{
    public const int LeadII = 1;

    // A wave over all leads needs marks in this many, and runs from the third onset to the third end from last.
    private const int LeastMarkedLeads = 8, OuterRank = 3;

    private readonly ILookup<Wave, MarkedWave>[] marks;

    public LudbRecord(string header)
    {
        Name = Path.GetFileNameWithoutExtension(header);
        Recording = RecordingFile.Read(header);
        marks = [.. LeadNames.Twelve.Select(lead =>
            Waves(RecordingFile.Read(header, new() { Annotator = lead.ToLowerInvariant() }).Annotations))];
        BeatsS = [.. Marks(LeadII, Wave.Qrs).Select(qrs => qrs.MiddleS)];
    }

    public string Name { get; }

    public Recording Recording { get; }

    /// <summary>The middle of each QRS complex that is marked in lead II.</summary>
    public IReadOnlyList<double> BeatsS { get; }

    public static LudbRecord[] ReadAll(DataFolder data) =>
        [.. data.Headers("ludb").Select(path => new LudbRecord(path))];

    public IEnumerable<MarkedWave> Marks(int lead, Wave wave) => marks[lead][wave];

    /// <summary>The marks of one beat's wave in one lead: as a rule one, or none.</summary>
    public IEnumerable<MarkedWave> Marks(int lead, Wave wave, int beat)
    {
        double atS = BeatsS[beat], nextS = beat + 1 < BeatsS.Count ? BeatsS[beat + 1] : double.PositiveInfinity;
        (double fromS, double toS) = wave switch
        {
            Wave.P => (atS - 0.4, atS),
            Wave.Qrs => (atS - 0.1, atS + 0.1),
            _ => (atS, Math.Min(atS + 0.6, nextS)),
        };
        return marks[lead][wave].Where(mark => fromS < mark.MiddleS && mark.MiddleS < toS);
    }

    /// <summary>One beat's wave over all leads, or null where too few leads have it marked.</summary>
    public MarkedWave? Global(Wave wave, int beat)
    {
        MarkedWave[] near = [.. Enumerable.Range(0, marks.Length).SelectMany(lead => Marks(lead, wave, beat))];
        return near.Length < LeastMarkedLeads ? null : new(
            near.Select(mark => mark.OnS).Order().ElementAt(OuterRank - 1),
            near.Select(mark => mark.OffS).Order().ElementAt(^OuterRank));
    }

    private static ILookup<Wave, MarkedWave> Waves(IReadOnlyList<Annotation> labels) => labels
        .Zip(labels.Skip(1), labels.Skip(2))
        .Where(three => three is ({ Label: "(" }, { Label: "p" or "N" or "t" }, { Label: ")" }))
        .ToLookup(
            three => three.Second.Label switch { "p" => Wave.P, "N" => Wave.Qrs, _ => Wave.T },
            three => new MarkedWave(three.First.TimeS, three.Third.TimeS));
}
