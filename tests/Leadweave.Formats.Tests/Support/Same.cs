namespace Leadweave.Formats.Tests.Support;

internal static class Same
{
    /// <summary>The same leads, gaps, times, unit and values.</summary>
    public static void Signal(Recording expected, Recording actual, double tolerance = 1e-9, double toleranceS = 1e-6)
    {
        Assert.Equal(
            expected.Segments.Select(s => (s.Lead, s.Length)).Order(),
            actual.Segments.Select(s => (s.Lead, s.Length)).Order());
        foreach (var (one, other) in expected.Segments.OrderBy(s => s.Lead).Zip(actual.Segments.OrderBy(s => s.Lead)))
        {
            Assert.Equal((one.Kind, one.Calibration.Unit), (other.Kind, other.Calibration.Unit));
            Assert.Equal(one.StartS, other.StartS, toleranceS);
            Assert.Equal(one.EndS, other.EndS, toleranceS);
            Values(one.ToArray(), other.ToArray(), tolerance);
        }
    }

    public static void Values(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance = 1e-9)
    {
        Assert.Equal(expected.Count, actual.Count);
        Assert.InRange(expected.Zip(actual, (one, other) => Math.Abs(one - other)).Max(), 0, tolerance);
    }

    /// <summary>BioSig reads from the file the same millivolts as those of <paramref name="recording"/>.</summary>
    public static void AsBioSigReads(Recording recording, string path, string csvPath)
    {
        var result = OutsideTool.Run("save2gdf", "-CSV", path, csvPath);
        Assert.True(result.ExitCode == 0, result.Error);
        string[][] rows = [.. File.ReadLines(csvPath).Where(line => line.Length > 0).Select(line => line.Split(','))];
        Assert.Equal(recording.Leads, rows[0].Select(heading => LeadNames.Canonical(heading.Split('[')[0])));
        foreach (var (column, segment) in recording.Segments.Index())
        {
            double toMv = rows[0][column].Contains("[uV]", StringComparison.Ordinal) ? 0.001 : 1;
            Values(segment.ToArray(), [.. rows.Skip(1).Select(row =>
                toMv * double.Parse(row[column], System.Globalization.CultureInfo.InvariantCulture))], 1e-6);
        }
    }
}
