using Leadweave.App.Output;
using Leadweave.App.Reports.Ecg;
using Leadweave.App.Reports.Variability;
using Leadweave.Core.Analysis;

namespace Leadweave.App.Reports;

/// <summary>Chooses the pages that a study gets. docs/report.md describes them.</summary>
internal static class StudyReport
{
    public static void Add(PdfReport pdf, Study study)
    {
        var analysis = study.Analysis;
        bool hasSignal = analysis.BeatSource != BeatSource.RrIntervals;
        if (hasSignal || analysis.Variability is null)
        {
            var page = new SignalPage(analysis);
            var (sheet, body) = pdf.AddPage(Heading(study, page.Kind));
            page.Draw(sheet, body);
        }

        if (analysis.Variability is { } hrv && (study.HasLongRhythm || !hasSignal))
        {
            var (sheet, body) = pdf.AddPage(Heading(study, "Heart rate variability"));
            new VariabilityPage(sheet, analysis, hrv).Draw(body, withWarnings: !hasSignal);
        }
    }

    private static PageHeading Heading(Study study, string kind)
    {
        var recording = study.Analysis.Recording;
        string? file = study.Input == recording.StudyId ? null : Path.GetFileName(study.Input);
        string? name = recording.Subject is { } subject ? Wording.NameOf(subject) : null;
        string? id = recording.StudyId is null ? null : $"Study {recording.StudyId}";
        string[] names = [.. ((string?[])[name, file, id]).OfType<string>().Where(text => text.Trim() != "")];
        string details = Wording.Join([
            .. Wording.DetailsOf(recording.Subject),
            Wording.TimeOf(recording) is { } time ? $"recorded {time}" : null,
            Wording.Contents(study.Analysis),
            Wording.Beats(study.Analysis),
            .. names.Skip(1),
            recording.Device,
        ]);
        return new(names.FirstOrDefault("Recording"), kind, details, recording.IsSimulated);
    }
}
