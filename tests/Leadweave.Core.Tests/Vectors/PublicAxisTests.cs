using Leadweave.Accuracy;
using Leadweave.Accuracy.Weaving;
using Leadweave.Core.Analysis;
using Leadweave.Formats;
using Leadweave.Testing;

namespace Leadweave.Core.Tests.Vectors;

public class PublicAxisTests
{
    [Theory]
    [InlineData("ludb", "normal", -30, 90)]
    [InlineData("ludb", "left axis deviation", -90, 30)]
    [InlineData("ludb", "vertical", 60, 100)]
    [InlineData("ptbxl", "MID", -30, 90)]
    [InlineData("ptbxl", "ALAD", -90, -30)]
    public void The_axis_lies_where_the_cardiologists_class_says(
        string database, string label, double fromDeg, double toDeg)
    {
        var data = new DataFolder(PublicData.PathOf());
        var labels = new RecordLabels(data);

        double?[] axesDeg = [.. data.Headers(database).Where(header => labels.AxisOf(header) == label)
            .Select(header => Analyzer.Analyze(RecordingFile.Read(header)).Axes.QrsDeg.Value)];

        // The labels are judgements, and those of ludb call an axis left long before −30°.
        Assert.InRange(axesDeg.Average(deg => deg >= fromDeg && deg <= toDeg ? 1.0 : 0), 0.8, 1);
    }
}
