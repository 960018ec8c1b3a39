using System.CommandLine;
using Leadweave.Core.Analysis;
using Leadweave.Devices.Acquisition;
using Leadweave.Formats;

namespace Leadweave.Accuracy.Weaving;

/// <summary>Records replayed through the virtual board, against the same records with all leads at once.</summary>
internal static class BoardFigures
{
    public static Command Command => FigureCommand.Create(
        "board", "Errors of the woven beat on ptbdb, through the virtual board's front end and converter.", Print);

    private static void Print(DataFolder data)
    {
        WeaveTable.PrintHead();
        WeaveTable.PrintRow("ptbdb, virtual board", data.Headers("ptbdb").Select(header =>
        {
            var whole = RecordingFile.Read(header);
            var woven = Analyzer.Analyze(VirtualRecording.Of(whole, StudyPlan.TwelveLead()), WeaveFigures.Kors);
            return WeaveError.Of(woven, Analyzer.Analyze(whole, WeaveFigures.Kors));
        }));
    }
}
