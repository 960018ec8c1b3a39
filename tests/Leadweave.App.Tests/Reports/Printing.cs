using Leadweave.App.Reports;
using Leadweave.Core.Analysis;
using Leadweave.Core.Recordings;
using Leadweave.Testing;

namespace Leadweave.App.Tests.Reports;

internal static class Printing
{
    public static PrintedPage[] Print(Recording recording) => Print(Analyzer.Analyze(recording), out _);

    /// <summary>Every report that a test prints is also checked for overprinting and margins.</summary>
    public static PrintedPage[] Print(EcgAnalysis analysis, out IReadOnlyList<string> warnings)
    {
        using var folder = new ScratchFolder();
        warnings = PdfFile.Write(folder.File("report.pdf"), pdf => StudyReport.Add(pdf, new(analysis, "made.csv")));
        var pages = PrintedPage.Read(folder.File("report.pdf"));
        Assert.All(pages, page => page.AssertTidy());
        return pages;
    }
}
