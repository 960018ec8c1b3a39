using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Files;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Csv;

/// <summary>Reads the two forms of CSV that <see cref="CsvWriter"/> writes.</summary>
internal static class CsvReader
{
    public static Recording Read(InputFile file)
    {
        var lines = File.ReadLines(file.Path).Where(line => line.Length > 0).ToLookup(line => line[0] == '#');
        var rows = lines[false].Select(line => line.Split(',')).ToList();
        if (rows is not [[CsvWriter.TimeColumn, _, ..] headings, ..])
        {
            throw BadFile.Unsupported($"a layout other than time_s and leads");
        }

        var cells = headings[1] == "lead"
            ? rows.Skip(1).Select(row => (Lead: row[1], Time: row[0], Value: row[2]))
            : rows.Skip(1).SelectMany(row => headings.Zip(row, (lead, value) => (Lead: lead, Time: row[0], Value: value)).Skip(1));
        List<Segment> segments = [];
        foreach (var lead in cells.Where(cell => cell.Value != "").GroupBy(cell => cell.Lead))
        {
            double[] times = [.. lead.Select(cell => Numbers.Real(cell.Time, "time"))];
            double[] values = [.. lead.Select(cell => Numbers.Real(cell.Value, "value"))];
            double stepS = times.Skip(1).Zip(times, (later, earlier) => later - earlier).Order().ElementAt(times.Length / 2);
            for (int start = 0, end = 1; end <= times.Length; end++)
            {
                if (end == times.Length || times[end] - times[end - 1] > 1.6 * stepS)
                {
                    double rateHz = end - start > 1 ? (end - start - 1) / (times[end - 1] - times[start]) : 1 / stepS;
                    var source = SampleSource.From(values.AsMemory(start..end));
                    segments.Add(new(lead.Key, times[start], Math.Round(rateHz, 2), source, Units.Calibrate(1, 0, "mV")));
                    start = end;
                }
            }
        }

        return MetadataComments.Apply(new(segments), lines[true].Select(line => line[1..]));
    }
}
