using System.Text.RegularExpressions;

namespace Leadweave.Formats.Csv;

/// <summary>Text as a CSV cell that no spreadsheet takes for a formula.</summary>
internal static partial class CsvCells
{
    /// <summary>
    /// Puts an apostrophe before a sign that would start a formula, also after a semicolon or tab, at which
    /// spreadsheets in many locales split the line. Quotes the cell where CSV needs it.
    /// </summary>
    public static string Escape(string text)
    {
        string safe = FormulaStart().Replace(text, "'$0");
        return safe.Any(c => c is ',' or ';' or '"' or '\t' or '\r' or '\n') || safe.StartsWith('#')
            ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : safe;
    }

    /// <summary>Takes the apostrophes of <see cref="Escape"/> out of a cell that is unquoted already.</summary>
    public static string Unescape(string cell) => GuardedFormulaStart().Replace(cell, "");

    [GeneratedRegex(@"(?<=^|[,;\t\r\n])[ ""]*[=+\-@]|^[\t\r]")]
    private static partial Regex FormulaStart();

    [GeneratedRegex(@"(?<=^|[,;\t\r\n])'(?=[ ""]*[=+\-@\t\r])")]
    private static partial Regex GuardedFormulaStart();
}
