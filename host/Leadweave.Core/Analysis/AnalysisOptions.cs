using Leadweave.Core.Vectors;
using Leadweave.Core.Waves;
using Leadweave.Core.Weaving;

namespace Leadweave.Core.Analysis;

public sealed record AnalysisOptions
{
    /// <summary>Measures this lead alone. It may name a pulse channel.</summary>
    public string? Lead { get; init; }

    /// <summary>By default, measured Frank leads where the recording has them and Kors otherwise.</summary>
    public VcgMethod? VcgMethod { get; init; }

    /// <summary>Finds the beats and the heart rate and nothing else, which is several times faster.</summary>
    public bool OnlyBeats { get; init; }

    /// <summary>The fitted parts, which cross-validation replaces by ones that have not seen the record.</summary>
    internal Delineator Delineator { get => field ?? Delineator.Default; init; }

    /// <inheritdoc cref="Delineator"/>
    internal LeadPrior Prior { get; init; } = LeadPrior.Fitted;
}
