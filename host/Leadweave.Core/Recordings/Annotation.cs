namespace Leadweave.Core.Recordings;

/// <summary>A label at a time from the start of the recording.</summary>
/// <param name="Label">A WFDB mnemonic such as "N" or "(", or free text.</param>
public sealed record Annotation(double TimeS, string Label)
{
    public double? DurationS { get; init; }

    /// <summary>The lead that the label belongs to, or null for all.</summary>
    public string? Lead { get; init; }

    /// <summary>Text that goes with a mnemonic, such as the name of a rhythm.</summary>
    public string? Note { get; init; }
}
