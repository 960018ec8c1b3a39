using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Tables.Sources;

namespace Leadweave.Formats.Tables.Layout;

/// <summary>What most cells of a column look like.</summary>
/// <param name="Typical">A typical cell, which gives the kind, and any label or unit that is typed into every cell.</param>
/// <param name="Grouping">The mark that separates thousands, or '\0'.</param>
/// <param name="Texts">The column's cells in the lines that were looked at.</param>
internal sealed record ColumnShape(Cell Typical, char Grouping, IReadOnlyList<string> Texts)
{
    public bool HoldsValues => Typical.HasValue;

    public static ColumnShape Of(IReadOnlyList<string> texts)
    {
        var typical = texts.Select(text => Cell.Parse(text)).Where(cell => cell.Kind is not (CellKind.Empty or CellKind.Missing))
            .GroupBy(cell => (cell.Kind, cell.Label, cell.Unit)).MaxBy(same => same.Count())?.First() ?? default;

        // "1,012" is a thousand where it stands among numbers such as "987" or "987.5", and never has other decimals.
        bool Groups(char mark) =>
            texts.ToLookup(text => text.Contains(mark, StringComparison.Ordinal)) is var marked && marked[true].Any()
            && marked[true].All(text => Cell.LooksGrouped(text.Split(mark == ',' ? '.' : ',')[0]))
            && marked[false].Count(text => Math.Abs(Cell.Parse(text).Value) is >= 100 and < 1000) > 2;
        return new(typical, Groups(',') ? ',' : Groups('.') ? '.' : '\0', texts);
    }

    /// <summary>A cell of this column. One with another label or unit, such as "BPM:72" among samples, is text.</summary>
    public Cell Parse(ReadOnlySpan<char> text) =>
        Cell.Parse(text, Grouping) is var cell && (cell.Label ?? Typical.Label) == Typical.Label && (cell.Unit ?? Typical.Unit) == Typical.Unit
            ? cell
            : new(CellKind.Text);
}

/// <summary>Where a table starts in a file and how its lines divide, judged from the file's first lines.</summary>
internal sealed class TableShape
{
    private const int RowsToJudge = 400;

    private readonly string[][] rows;

    /// <param name="lines">The start of the file, without comments.</param>
    public TableShape(IReadOnlyList<Line> lines, ICollection<string> warnings)
    {
        Separator = Separators.Find(lines, warnings);
        rows = [.. lines.Select(line => Row.Split(line.Text, Separator))];
        string[][] candidates = [.. rows.Where(row => row.Any(text => Cell.Parse(text).HasValue))];
        string[][] body = [.. candidates.TakeLast(Math.Min(RowsToJudge, candidates.Length / 2 + 1))];
        Columns = [.. Enumerable.Range(0, body.Select(row => row.Length).DefaultIfEmpty().Max())
            .Select(column => ColumnShape.Of([.. body.Select(row => row.ElementAtOrDefault(column) ?? "")]))];

        // A lone number in a title or a boot message is not followed by more.
        int first = Enumerable.Range(0, rows.Length).FirstOrDefault(i => Fits(rows[i]) && rows.Skip(i + 1).Take(2).All(MayBeData), -1);
        if (first < 0)
        {
            throw new LeadweaveException("It holds no table of numbers.", "Save the samples as one column for each lead.");
        }

        while (first > 0 && MayBeData(rows[first - 1]) && !IsHeadingRow(rows[first - 1]))
        {
            first--;
        }

        FirstRow = first;
    }

    public char Separator { get; }

    public IReadOnlyList<ColumnShape> Columns { get; }

    /// <summary>The index of the first line of data.</summary>
    public int FirstRow { get; }

    /// <summary>The columns' names and a row of units below them, either of which may be empty.</summary>
    /// <param name="lastComment">The comment just above the data, where numpy puts the names.</param>
    public (string[] Names, string[] Units) FindHeadings(string? lastComment)
    {
        string[] Above(int distance) => FirstRow >= distance && IsHeadingRow(rows[FirstRow - distance]) ? rows[FirstRow - distance] : [];
        bool hasUnits = Above(2) is not [] && Above(1).Where((_, column) => Columns.ElementAtOrDefault(column)?.HoldsValues == true).ToList() is var units
            && 2 * units.Count(Heading.IsUnit) >= units.Count
            && !units.Any(text => LeadNames.Standard(text) is not null);
        string[] names = hasUnits ? Above(2) : Above(1);
        if (names is [] && FirstRow == 0 && lastComment?.Contains(':', StringComparison.Ordinal) == false
            && Row.Split(lastComment, Separator) is var commented && commented.Length == Columns.Count && IsHeadingRow(commented))
        {
            names = commented;
        }

        return (names, hasUnits ? Above(1) : []);
    }

    private int Count(string[] row, Func<Cell, bool> counts) =>
        Columns.Zip(row).Count(pair => pair.First.HoldsValues && counts(pair.First.Parse(pair.Second)));

    private bool Fits(string[] row) => Count(row, cell => cell.HasValue) > 0 && Count(row, cell => cell.Kind == CellKind.Text) == 0;

    /// <summary>A row that fits, or would but for a mark or one bad cell; "Rate,500" above two columns is not one.</summary>
    private bool MayBeData(string[] row) => Count(row, cell => cell.Kind == CellKind.Text) switch
    {
        0 => Count(row, cell => cell.HasValue || cell.Kind == CellKind.Missing) > 0,
        1 => row.Length >= Columns.Count && (Count(row, cell => cell.HasValue) > 1 || Columns.Zip(row).All(pair => !pair.First.HoldsValues || pair.Second.Any(char.IsDigit) && pair.Second.Count(char.IsLetter) < 2)),
        _ => false,
    };

    private bool IsHeadingRow(string[] row)
    {
        int valueColumns = Columns.Count(column => column.HoldsValues), texts = Count(row, cell => cell.Kind == CellKind.Text);
        if (valueColumns > 1 || Columns.Count(column => column.Typical.Kind != CellKind.Empty) > 1)
        {
            return texts >= Math.Max(1, valueColumns - 1) && row.Length >= Math.Min(Columns.Count, valueColumns) && Count(row, cell => cell.HasValue) == 0
                && (Separator != ' ' || row.Length == Columns.Count);
        }

        // Above a single column there may as well be a line of boot text, so only a name that means something counts.
        return texts == 1 && row.Skip(Columns.Count).All(text => text is "")
            && Heading.Parse(row[Columns.Index().First(column => column.Item.HoldsValues).Index]) is var heading
            && (heading.Name.All(char.IsLetterOrDigit) || LeadNames.Standard(heading.Name) is not null || heading.Role != ColumnRole.Signal)
            && (heading.Unit is not null || heading.Role != ColumnRole.Signal || SignalKinds.OfName(heading.Name) is not null);
    }
}
