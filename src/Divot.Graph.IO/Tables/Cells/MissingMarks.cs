using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Cells;

/// <summary>
/// The user's own marks for missing cells in one column. A numeric one matches by value, so -999 covers -999.0.
/// </summary>
internal sealed class MissingMarks
{
    private readonly Mark[] _marks;
    private readonly bool[] _matched;

    /// <param name="given">Every mark: a text for all columns, or <c>COLUMN=TEXT</c>.</param>
    /// <param name="column">The column.</param>
    /// <param name="matched">For each mark, set once it has matched a cell.</param>
    public MissingMarks(IReadOnlyList<string> given, string column, bool[] matched)
    {
        _matched = matched;
        _marks = [.. given.Select((mark, place) => Mark.Of(TextFor(column, mark) ?? mark ?? "", place))];
    }

    /// <summary>The warning for a mark that has matched no cell.</summary>
    public static string Idle(string mark, IReadOnlyList<string> columns, string file)
    {
        string warning = $"--missing {Wording.Quote(mark)} has no effect: it matches no cell of {file}.";
        int sign = mark.IndexOf('=', StringComparison.Ordinal);
        return sign <= 0 || columns.Any(column => TextFor(column, mark) is not null)
            ? warning
            : $"{warning} No column is named {Wording.Quote(mark[..sign])};"
                + $" the nearest is {Wording.Quote(ColumnLookup.Nearest(mark[..sign], columns))}.";
    }

    public bool Match(ReadOnlySpan<char> text)
    {
        bool found = false;
        foreach (var mark in _marks)
        {
            if (text.SequenceEqual(mark.Text))
                found = _matched[mark.Place] = true;
        }

        return found;
    }

    /// <summary>A file may store the mark in single precision.</summary>
    public bool Match(double value)
    {
        bool found = false;
        foreach (var mark in _marks)
        {
            if (value == mark.Number || (value == (float)mark.Number && !double.IsInteger(value)))
                found = _matched[mark.Place] = true;
        }

        return found;
    }

    private static string? TextFor(string column, string? mark) =>
        mark is not null && mark.StartsWith($"{column}=", StringComparison.Ordinal)
            ? mark[(column.Length + 1)..]
            : null;

    private readonly record struct Mark(string Text, double Number, int Place)
    {
        public static Mark Of(string text, int place) =>
            new(text.Trim(), NumberText.TryParse(text.Trim(), out var number) ? number.Value : double.NaN, place);
    }
}
