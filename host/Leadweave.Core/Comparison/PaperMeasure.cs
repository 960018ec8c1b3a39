using Leadweave.Core.Waves;

namespace Leadweave.Core.Comparison;

/// <summary>One of the five intervals and five amplitudes by which Estrada-Gutiérrez et al. compare instruments.</summary>
/// <param name="Key">Its name in JSON.</param>
internal sealed record PaperMeasure(
    string Key, string Name, bool IsAmplitude, Func<Intervals, LeadMeasurements, Measurement> Read)
{
    public static PaperMeasure R { get; } = new("r", "R", true, (_, lead) => lead.RMv);

    public static PaperMeasure S { get; } = new("s", "S", true, (_, lead) => lead.SMv);

    /// <summary>In the order of the paper's table.</summary>
    public static IReadOnlyList<PaperMeasure> All { get; } =
    [
        new("stSegment", "ST segment", false, (intervals, _) => intervals.StSegmentMs),
        new("prSegment", "PR segment", false, (intervals, _) => intervals.PrSegmentMs),
        new("pr", "PR interval", false, (intervals, _) => intervals.PrMs),
        new("qrs", "QRS", false, (intervals, _) => intervals.QrsMs),
        new("qt", "QT", false, (intervals, _) => intervals.QtMs),
        new("p", "P", true, (_, lead) => lead.PMv),
        new("q", "Q", true, (_, lead) => lead.QMv),
        R,
        S,
        new("t", "T", true, (_, lead) => lead.TMv),
    ];

    public string Unit => IsAmplitude ? "mV" : "ms";

    /// <summary>The lead in which the paper reads it.</summary>
    public string Lead => IsAmplitude ? "II" : "I";
}
