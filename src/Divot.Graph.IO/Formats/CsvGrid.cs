using System.Text;
using Divot.Graph.Data;
using Divot.Graph.IO.Tables;

namespace Divot.Graph.IO.Formats;

/// <summary>A row of cells, and the line on which it starts.</summary>
internal sealed record CsvRow(int Line, string[] Cells);

/// <summary>The delimited text under edge lists and matrices, as people and spreadsheets save it.</summary>
internal sealed class CsvGrid
{
    /// <summary>In order of preference, since commas and spaces also occur inside cells.</summary>
    private const string Delimiters = "\t;,| ";

    private readonly string text;
    private readonly char delimiter;
    private readonly List<CsvRow> rows = [];
    private InvalidInputException? fault;
    private int position;
    private int line = 1;

    private CsvGrid(string text, char delimiter)
    {
        this.text = text;
        this.delimiter = delimiter;
        while (position < text.Length)
            ReadRow();
    }

    private bool AtLineEnd => position == text.Length || text[position] is '\n' or '\r';

    private bool AtCellEnd => AtLineEnd || text[position] == delimiter;

    /// <summary>The header and the rows under it, without titles, comments, blank rows or empty cells at the ends of rows.</summary>
    public static List<CsvRow> Read(string text)
    {
        var grid = Delimiters.Where(text.Contains).Select(delimiter => new CsvGrid(text, delimiter))
            .MaxBy(grid => (grid.rows.Count(row => row.Cells.Length > 1), grid.fault is null));
        List<CsvRow> rows = grid is null ? [] : [.. grid.rows.SkipWhile(row => row.Cells is not [MatrixFormat.Corner] && (row.Cells.Length == 1 || row.Cells is ["sep=", ..]))];
        if (rows.Count == 0 && text.Trim() == MatrixFormat.Corner)
            return [new(1, [MatrixFormat.Corner])];
        if (rows.Count == 0)
        {
            throw new InvalidInputException(
                "This is none of the graph formats: an edge list or adjacency matrix as CSV, DOT, JSON, GraphML, Tetrad text, dagitty or a bnlearn model string. " +
                "The simplest is a line 'cause,effect' and then one edge on each line.");
        }

        return grid!.fault is null ? rows : throw grid.fault;
    }

    /// <summary>A name as a cell. An apostrophe goes before one that a spreadsheet would run as a formula.</summary>
    public static string Cell(string name)
    {
        string guarded = Formulas.Disarm(name);
        return guarded.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-') ? guarded : $"\"{guarded.Replace("\"", "\"\"")}\"";
    }

    /// <summary>Undoes the apostrophe of <see cref="Cell"/>.</summary>
    public static string Name(string cell) => Formulas.Restore(cell).ToString();

    private void ReadRow()
    {
        int firstLine = line;
        var cells = new List<string>();
        bool comment = text.AsSpan(position) is ['#'] or ['#', ' ' or '#' or '\r' or '\n', ..] or ['\u001A'];
        while (comment && !AtLineEnd)
            position++;
        while (!AtLineEnd)
        {
            cells.Add(ReadCell());
            if (!AtLineEnd)
                position++;
        }

        position += text.AsSpan(position).StartsWith("\r\n") ? 2 : 1;
        line++;
        int width = cells.FindLastIndex(cell => cell.Length > 0) + 1;
        if (width > 0)
            rows.Add(new(firstLine, [.. cells.Take(width)]));
    }

    private string ReadCell()
    {
        while (!AtLineEnd && char.IsWhiteSpace(text[position]) && (delimiter == ' ' || !AtCellEnd))
            position++;
        string? quoted = !AtLineEnd && text[position] == '"' ? ReadQuoted() : null;
        int start = position;
        while (!AtCellEnd)
            position++;
        string rest = text[start..position].Trim();
        if (quoted is not null && rest.Length > 0)
            fault ??= GraphBuilder.Fault(line, $"{Wording.Quote(rest)} follows a closing quote. Double a quote that belongs to a name.");
        return quoted ?? rest;
    }

    private string ReadQuoted()
    {
        int firstLine = line;
        var cell = new StringBuilder();
        while (++position < text.Length)
        {
            if (text[position] == '"' && (++position == text.Length || text[position] != '"'))
                return cell.ToString();
            line += text[position] == '\n' ? 1 : 0;
            cell.Append(text[position]);
        }

        fault ??= GraphBuilder.Fault(firstLine, "a quote is never closed.");
        return cell.ToString();
    }
}
