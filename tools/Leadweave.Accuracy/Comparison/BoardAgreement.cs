using System.CommandLine;
using Leadweave.Core;
using Leadweave.Core.Comparison;
using Leadweave.Core.Recordings;
using Leadweave.Devices.Acquisition;
using Leadweave.Formats;
using MathNet.Numerics.Statistics;

namespace Leadweave.Accuracy.Comparison;

/// <summary>The table of Estrada-Gutiérrez et al., for the virtual board against the records that it replays.</summary>
internal static class BoardAgreement
{
    // Nearly all of each record.
    private const double LongTakeS = 45;

    public static Command Command =>
        FigureCommand.Create("board-agreement", "The virtual board against its source on ptbdb.", Print);

    private static void Print(DataFolder data)
    {
        var pairs = data.Headers("ptbdb").AsParallel().AsOrdered().Select(Compare).ToList();
        var (studies, longTakes) = (pairs.ConvertAll(pair => pair.Study), pairs.ConvertAll(pair => pair.LongTake));
        var (study, longTake) = (new AgreementSummary(studies), new AgreementSummary(longTakes));
        Console.WriteLine(
            $"| AARD, % (records) | Twelve-lead study, 3 s a lead | One lead for {LongTakeS} s |\n|---|---|---|");
        foreach (var (first, second) in study.Table.Zip(longTake.Table))
        {
            Console.WriteLine($"| {first.Measure.Name}, lead {first.Leads} | {Cell(first)} | {Cell(second)} |");
        }

        Console.WriteLine(
            $"| Bound on R/S, % | {study.RsBoundPercent.Value:F1} | {longTake.RsBoundPercent.Value:F1} |");
        double Median(Func<TraceAgreement, Measurement> read) =>
            studies.SelectMany(pair => pair.Leads).Select(lead => read(lead.Trace).Value).Median();
        Console.WriteLine($"\nOver the leads of {studies.Count} studies: "
            + $"median correlation {Median(trace => trace.Correlation):F3}, "
            + $"median RMS error {1000 * Median(trace => trace.RmsErrorMv):F1} µV. "
            + $"Mean absolute axis difference {study.MeanAbsoluteAxisDifferenceDeg.Value:F1}°.");
    }

    private static (Agreement Study, Agreement LongTake) Compare(string header)
    {
        var source = RecordingFile.Read(header);

        // Leads I and II, each in a recording of its own with noise of its own.
        var takes = new Recording(Enumerable.Range(0, 2).SelectMany(
            lead => VirtualRecording.Of(source, StudyPlan.Single(lead, LongTakeS), seed: 1 + lead).Segments));
        return (Agreement.Of(VirtualRecording.Of(source, StudyPlan.TwelveLead()), source),
            Agreement.Of(takes, new(source.Segments.Where(segment => takes.Leads.Contains(segment.Lead)))));
    }

    private static string Cell(Aard row) =>
        $"{row.Percent.Value:F1} ({row.Pairs}{(row.Missed > 0 ? $", {row.Missed} missed" : "")})";
}
