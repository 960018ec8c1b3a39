using System.CommandLine;
using Leadweave.Core.Analysis;
using Leadweave.Core.Recordings;
using Leadweave.Core.Vectors;
using Leadweave.Core.Weaving;
using Leadweave.Formats;

namespace Leadweave.Accuracy.Weaving;

/// <summary>Records cut lead by lead and woven, against the same records with all leads at once.</summary>
internal static class WeaveFigures
{
    private const double NoiseMv = 0.010;
    private const int Folds = 5;

    public static AnalysisOptions Kors { get; } = new() { VcgMethod = VcgMethod.Kors };

    public static Command Command => FigureCommand.Create(
        "weave", "Errors of the woven beat on ptbdb, and cross-validated on ludb and ptbxl.", Print);

    private static void Print(DataFolder data)
    {
        WeaveTable.PrintHead();
        var unseen = data.Headers("ptbdb").Select(Subject.Read).ToList();
        WeaveTable.PrintRow("ptbdb", unseen.Select(subject => subject.Error(LeadPrior.Fitted)));
        WeaveTable.PrintRow("ptbdb, one lead missing", unseen.Select(
            (subject, i) => subject.Error(LeadPrior.Fitted, without: LeadNames.Twelve[i % 12])));

        var subjects = PriorFit.Databases.SelectMany(data.Headers).Select(Subject.Read).ToList();
        var priors = Enumerable.Range(0, Folds)
            .Select(fold => PriorFit.Fit([.. subjects.Where((_, i) => i % Folds != fold).Select(s => s.Whole)]))
            .ToList();
        var labels = new RecordLabels(data);
        var scored = subjects.Select((s, i) => (s.Header, Error: s.Error(priors[i % Folds]))).ToList();
        WeaveTable.PrintRow("ludb and ptbxl", scored.Select(row => row.Error));
        foreach (string finding in RecordLabels.Findings)
        {
            WeaveTable.PrintRow(
                $"of these, {finding}", scored.Where(row => labels.Has(row.Header, finding)).Select(row => row.Error));
        }
    }

    private sealed record Subject(string Header, EcgAnalysis Whole, int Seed)
    {
        public static Subject Read(string header, int index) =>
            new(header, Analyzer.Analyze(RecordingFile.Read(header), Kors), index);

        public WeaveError Error(LeadPrior prior, string? without = null)
        {
            var study = LeadByLead.Cut(Whole.Recording, NoiseMv, Seed);
            study = study with { Segments = [.. study.Segments.Where(segment => segment.Lead != without)] };
            return WeaveError.Of(Analyzer.Analyze(study, Kors with { Prior = prior }), Whole);
        }
    }
}
