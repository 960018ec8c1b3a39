using Leadweave.Core.Vectors;

namespace Leadweave.Core.Analysis;

public sealed record AnalysisOptions
{
    /// <summary>Measures this lead alone. It may name a pulse channel.</summary>
    public string? Lead { get; init; }

    /// <summary>By default, measured Frank leads where the recording has them and Kors otherwise.</summary>
    public VcgMethod? VcgMethod { get; init; }

    /// <summary>Finds the beats and the heart rate and nothing else, which is several times faster.</summary>
    public bool OnlyBeats { get; init; }
}
