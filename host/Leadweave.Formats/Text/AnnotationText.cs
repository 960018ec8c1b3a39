using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Text;

/// <summary>An annotation's label and note as the one text that EDF+ and DICOM have for both: "+ (AFIB".</summary>
internal static class AnnotationText
{
    public static string Of(Annotation annotation) => $"{annotation.Label} {annotation.Note}".Trim();

    public static Annotation Parse(double timeS, string text) =>
        text is [_, ' ', '(', ..] ? new(timeS, text[..1]) { Note = text[2..] } : new(timeS, text);
}
