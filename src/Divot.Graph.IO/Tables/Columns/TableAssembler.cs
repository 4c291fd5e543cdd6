using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Layouts;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Columns;

/// <summary>Sorts the rows of text or of a sheet into head, comments, data and footer, and gathers the data.</summary>
internal sealed class TableAssembler(Layout layout, ReadJob job, char? delimiter)
{
    /// <summary>More lone lines than this under a table are no footer.</summary>
    private const int LongestFooter = 20;

    /// <summary>Among fewer different numbers, the last may be their sum by chance.</summary>
    private const int LeastSummed = 8;

    private readonly ColumnSet _columns = new(layout.Names, job);

    /// <summary>Rows that are a footer if nothing follows them.</summary>
    private readonly List<Row> _held = [];
    private bool _footerWasData;
    private int _rows;
    private int _commentedRows;
    private int _firstCommentedRow;

    public void Add(Row row)
    {
        if (row.Line <= layout.LastHeadLine || row.IsBlank || (row.Hashed && IsComment(row)))
            return;

        bool footer = CouldBeFooter(row);
        if (footer && _rows > 0 && _held.Count < LongestFooter)
        {
            _held.Add(row.Copy());
            return;
        }

        _footerWasData |= footer || _held.Count > 0;
        foreach (var held in _held)
            AddData(held);
        _held.Clear();
        AddData(row);
    }

    public Table Finish()
    {
        if (_rows == 0)
            throw new InvalidInputException($"{job.Name} has a header but no rows of data.");
        if (_held.Count > 0)
        {
            job.Notes.Add(
                $"{job.Place(_held[0].Line)}: {Wording.Count(_held.Count, job.LineWord)} under the table skipped as a"
                + $" footer, from {Wording.Quote(_held[0][0].ToString())} on.");
        }

        if (_commentedRows > 0)
        {
            job.Notes.Add(
                $"{job.Place(_firstCommentedRow)}: {Wording.Count(_commentedRows, "row")} starting with # skipped as"
                + " comments.");
        }

        var table = _columns.ToTable(delimiter);
        if (!EndsInSums(table))
            return table;

        job.Notes.Add($"{job.Name}: the last row holds the sums of the others, and is skipped.");
        static Column Shorter(Column column) =>
            new(column.Name, column.Numbers?[..^1], column.Text?[..^1])
            {
                Flaw = column.Flaw,
                IsVerbatim = column.IsVerbatim
            };
        return new Table(table.Columns.Select(Shorter))
        {
            Notes = table.Notes,
            Excluded = table.Excluded,
            MissingValues = table.MissingValues,
            Written = table.Written?.Select(Shorter).ToArray(),
        };
    }

    /// <summary>
    /// Whether every number of the last row is its column's sum, and some sum is one of many different numbers.
    /// </summary>
    private static bool EndsInSums(Table table)
    {
        double[][] filled = [.. table.Columns.Select(column => column.Numbers).OfType<double[]>()
            .Where(cells => double.IsFinite(cells[^1]))];
        static bool IsSum(double[] cells) =>
            Math.Abs(cells.SkipLast(1).Where(double.IsFinite).Sum() - cells[^1]) <= 1e-6 * Math.Abs(cells[^1]);
        return filled.All(IsSum)
            && filled.Any(cells => cells[^1] != 0 && cells.Distinct().Take(LeastSummed).Count() == LeastSummed);
    }

    private bool IsComment(Row row)
    {
        if (row.Count != layout.Names.Length || (row[0] is ['#'] or ['#', ' ' or '#', ..] && !HasNumber(row)))
            return true;
        if (CellText.IsMissing(row[0]) || (layout.StartsWithText && row[0] is ['#', not ' ', ..]))
            return false;
        if (_commentedRows++ == 0)
            _firstCommentedRow = row.Line;
        return true;
    }

    private static bool HasNumber(Row row) => Enumerable.Range(0, row.Count).Any(row.IsNumber);

    /// <summary>A row of totals, or a remark that stands alone where a row of data would not.</summary>
    private bool CouldBeFooter(Row row)
    {
        var first = row[0];
        if (first is "```")
            return true;
        if (first.IsEmpty || !(char.IsLetter(first[0]) || first[0] is '*' or '(' or '©'))
            return false;
        if (first.Equals("total", StringComparison.OrdinalIgnoreCase)
            || first.Equals("totals", StringComparison.OrdinalIgnoreCase)
            || first.Equals("grand total", StringComparison.OrdinalIgnoreCase)
            || first.Equals("sum", StringComparison.OrdinalIgnoreCase))
        {
            return !_footerWasData;
        }

        return layout.Names.Length > 1 && (row.Count == 1 || !layout.StartsWithText) && row.Filled == 1
            && row.IsWord(0);
    }

    private void AddData(Row row)
    {
        int width = layout.Names.Length;
        if (row.Count != width)
        {
            string advice = delimiter == ' '
                ? "With spaces between cells, text that holds a space needs quotes and a missing cell needs a mark"
                    + " such as NA."
                : $"Look for a missing cell or an unquoted {Wording.Quote($"{delimiter}")}.";
            throw new InvalidInputException(
                $"{job.Place(row.Line)}: the row has {Wording.Count(row.Count, "cell")},"
                    + $" but the table has {Wording.Count(width, "column")}. {advice}"
                    + " If the layout was misjudged, use --delimiter or --skip-lines.");
        }

        TableLimits.Check(job.Name, _columns.Readers.Length, ++_rows);
        foreach (var reader in _columns.Readers)
        {
            double stored = row.StoredNumber(reader.Index);
            if (double.IsNaN(stored))
                reader.AddText(row[reader.Index], row.Line);
            else
                reader.AddValue(stored, row.Line);
        }
    }
}
