using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Tables.Sources;

namespace Leadweave.Formats.Tables.Layout;

/// <summary>What each column of a table is for, from its heading and its values.</summary>
internal sealed class TableLayout
{
    /// <param name="start">The first lines of the file.</param>
    public TableLayout(IReadOnlyList<Line> start, ICollection<string> warnings)
    {
        var lines = start.Index().Where(line => line.Item.Comment is null).ToList();
        var shape = new TableShape([.. lines.Select(line => line.Item)], warnings);
        (Separator, FirstLine) = (shape.Separator, lines[shape.FirstRow].Index);
        HasArrivalTimes = start.Skip(FirstLine).Count(line => line.ArrivalS is not null) > (start.Count - FirstLine) / 2;
        Preamble = Preamble.Of([.. start.Take(FirstLine)]);

        var (names, units) = shape.FindHeadings(FirstLine > 0 ? start[FirstLine - 1].Comment : null);
        Shapes = [.. shape.Columns.Concat(Enumerable.Repeat(ColumnShape.Of([]), Math.Max(0, names.Length - shape.Columns.Count)))];
        bool isDescribed = names is [] && Preamble.Headings.Count >= Shapes.Count(column => column.HoldsValues);
        Heading[] headings = [.. Shapes.Select((column, index) => Complete(
            isDescribed ? Preamble.Headings.ElementAtOrDefault(index) : Heading.Parse(names.ElementAtOrDefault(index) ?? column.Typical.Label ?? "", units.ElementAtOrDefault(index)),
            column))];
        Headings = headings;
        ImpliesMillivolts = headings.Any(heading => heading.ImpliesMillivolts);

        FindUnnamedTime(headings);
        KeepOneClock(headings);
        if (IndexOf(ColumnRole.Lead) >= 0 && Signals().Count > 1)
        {
            // Rows that name their lead have one value; beside several, such a column is a remark.
            int value = Signals().FindIndex(column => headings[column].Unit is not null);
            foreach (int column in value < 0 ? [IndexOf(ColumnRole.Lead)] : Signals().Where((_, index) => index != value).ToList())
            {
                headings[column] = headings[column] with { Role = ColumnRole.Ignored };
            }
        }

        if (Signals() is [var only] && headings[only].Name is "" or "V" && Preamble.Headings is [var stated])
        {
            headings[only] = headings[only] with { Name = stated.Name };
        }
    }

    public char Separator { get; }

    /// <summary>The index of the first line of data.</summary>
    public int FirstLine { get; }

    public Preamble Preamble { get; }

    public IReadOnlyList<ColumnShape> Shapes { get; }

    public IReadOnlyList<Heading> Headings { get; }

    public bool ImpliesMillivolts { get; }

    /// <summary>Whether a serial monitor stamped the lines.</summary>
    public bool HasArrivalTimes { get; }

    /// <summary>The first column that has the role, or −1.</summary>
    public int IndexOf(ColumnRole role) => Headings.Index().FirstOrDefault(column => column.Item.Role == role, (-1, null!)).Index;

    public List<int> Signals() => [.. Headings.Index().Where(column => column.Item.Role == ColumnRole.Signal).Select(column => column.Index)];

    private static Heading Complete(Heading? heading, ColumnShape column)
    {
        heading ??= new("", null, ColumnRole.Ignored);
        var role = column.Typical.Kind switch
        {
            CellKind.Clock => ColumnRole.Time,
            CellKind.Text when Heading.NamesLeadColumn(heading.Name)
                || heading.Name is "" && column.Texts.All(text => LeadNames.Standard(text) is not null) => ColumnRole.Lead,
            CellKind.Text => ColumnRole.Ignored,

            // A lead that starts later has a name already.
            CellKind.Empty => heading is { Role: ColumnRole.Signal, Name: not "" } ? ColumnRole.Signal : ColumnRole.Ignored,
            _ when heading.Role == ColumnRole.Signal && Units.Seconds(column.Typical.Unit) is not null => ColumnRole.Time,
            _ => heading.Role,
        };
        return heading with { Role = role, Unit = column.Typical.Unit ?? heading.Unit };
    }

    /// <summary>A first column that only ever rises is the time, or the number of the sample if it rises by ones.</summary>
    private void FindUnnamedTime(Heading[] headings)
    {
        var signals = Signals();
        if (signals.Count == 0 || signals.Count == 1 && IndexOf(ColumnRole.RrInterval) < 0)
        {
            // With nothing beside it, a column of "ms" is a list of intervals and one of "duration" too.
            if (signals.Count == 0 && IndexOf(ColumnRole.RrInterval) < 0 && IndexOf(ColumnRole.Time) is >= 0 and var time && Steps(time).Any(step => step < 0))
            {
                headings[time] = headings[time] with { Role = ColumnRole.RrInterval };
            }

            return;
        }

        var (first, heading) = (signals[0], headings[signals[0]]);
        double[] steps = Steps(first);
        bool mayBeTime = heading.Calibration is null && Units.Millivolts(heading.Unit) is null
            && (heading.Name is "x" or "X" && signals.Count == 2 || SignalKinds.OfName(heading.Name) is null);
        if (mayBeTime && steps.Length > 0 && steps.All(step => step >= 0) && 4 * steps.Count(step => step > 0) > steps.Length)
        {
            bool counts = 10 * steps.Count(step => step == 1) > 9 * steps.Length;
            headings[first] = heading with { Role = counts || IndexOf(ColumnRole.Time) >= 0 ? ColumnRole.Ignored : ColumnRole.Time };
        }
    }

    /// <summary>Of several times, an instrument's own numbers are finer than the wall clock of the phone that took them.</summary>
    private void KeepOneClock(Heading[] headings)
    {
        var times = Enumerable.Range(0, headings.Length).Where(column => headings[column].Role == ColumnRole.Time);
        foreach (int column in times.OrderBy(column => (Steps(column).Count(step => step <= 0), Shapes[column].Typical.Kind == CellKind.Clock)).Skip(1).ToList())
        {
            headings[column] = headings[column] with { Role = ColumnRole.Ignored };
        }
    }

    private double[] Steps(int column)
    {
        double[] values = [.. Shapes[column].Texts.Select(text => Shapes[column].Parse(text)).Where(cell => cell.HasValue).Select(cell => cell.Value)];
        return [.. values.Zip(values.Skip(1), (earlier, later) => later - earlier)];
    }
}
