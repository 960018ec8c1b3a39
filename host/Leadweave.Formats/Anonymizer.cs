using System.Text.RegularExpressions;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Wfdb;

namespace Leadweave.Formats;

internal static partial class Anonymizer
{
    public const string Warning =
        "Anonymized: the subject, study id, date, device, notes, warnings and free-text annotations were left out.";

    /// <summary>
    /// Builds the recording anew from what is known to be harmless, so that a field added later is left out too. Any
    /// free text could name someone; warnings quote file names.
    /// </summary>
    public static Recording Apply(Recording recording) => new(recording.Segments)
    {
        IsSimulated = recording.IsSimulated,
        RrIntervalsMs = recording.RrIntervalsMs,
        Annotations = [.. recording.Annotations
            .Where(annotation => WfdbAnnotations.IsMnemonic(annotation.Label))
            .Select(annotation =>
                annotation with { Note = Rhythm().IsMatch(annotation.Note ?? "") ? annotation.Note : null })],
    };

    /// <summary>A WFDB rhythm name such as "(AFIB".</summary>
    [GeneratedRegex(@"^\([A-Z]{1,4}\z")]
    private static partial Regex Rhythm();
}
