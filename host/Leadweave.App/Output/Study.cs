using Leadweave.Core.Analysis;

namespace Leadweave.App.Output;

/// <summary>An analysis to be shown.</summary>
/// <param name="Input">The file or study id as the user gave it; null for what has just been recorded.</param>
internal sealed record Study(EcgAnalysis Analysis, string? Input = null);
