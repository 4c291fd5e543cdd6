using System.Text;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Report;
using Divot.Graph.IO.Tables.Cells;

namespace Divot.Graph.IO.Formats;

/// <summary>A row of cells, and the line on which it starts.</summary>
internal sealed record CsvRow(int Line, string[] Cells);

/// <summary>The delimited text under edge lists and matrices, as people and spreadsheets save it.</summary>
internal sealed class CsvGrid
{
    /// <summary>In order of preference, since commas and spaces also occur inside cells.</summary>
    private const string Delimiters = "\t;,| ";

    private readonly string _text;
    private readonly char _delimiter;
    private readonly List<CsvRow> _rows = [];
    private InvalidInputException? _fault;
    private int _position;
    private int _line = 1;

    private CsvGrid(string text, char delimiter)
    {
        _text = text;
        _delimiter = delimiter;
        while (_position < _text.Length)
            ReadRow();
    }

    private bool AtLineEnd => _position == _text.Length || _text[_position] is '\n' or '\r';

    private bool AtCellEnd => AtLineEnd || _text[_position] == _delimiter;

    /// <summary>The header and the rows under it, without titles, comments, blank rows and columns, or empty cells at the ends of rows.</summary>
    public static List<CsvRow> Read(string text)
    {
        var grid = Delimiters.Where(text.Contains).Select(delimiter => new CsvGrid(text, delimiter))
            .MaxBy(grid => (grid._rows.Count(row => row.Cells.Length > 1), grid._fault is null));
        List<CsvRow> rows = grid is null ? [] : [.. grid._rows.SkipWhile(row => row.Cells is not [MatrixFormat.Corner] && (row.Cells.Length == 1 || row.Cells is ["sep=", ..]))];
        if (rows.Count == 0 && text.Trim() == MatrixFormat.Corner)
            return [new(1, [MatrixFormat.Corner])];
        if (rows.Count == 0)
        {
            throw new InvalidInputException(
                "This is none of the graph formats: an edge list or adjacency matrix as CSV, DOT, JSON, GraphML, Tetrad text, dagitty or a bnlearn model string. " +
                "The simplest is a line 'cause,effect' and then one edge on each line.");
        }

        return grid!._fault is null ? WithoutEmptyColumns(rows) : throw grid._fault;
    }

    /// <summary>A name as a cell. An apostrophe goes before one that a spreadsheet would run as a formula.</summary>
    public static string Cell(string name)
    {
        string guarded = Formulas.Disarm(name);
        return guarded.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-') ? guarded : $"\"{guarded.Replace("\"", "\"\"")}\"";
    }

    /// <summary>Undoes the apostrophe of <see cref="Cell"/>.</summary>
    public static string Name(string cell) => Formulas.Restore(cell).ToString();

    private static List<CsvRow> WithoutEmptyColumns(List<CsvRow> rows)
    {
        var used = new bool[rows.Max(row => row.Cells.Length)];
        foreach (var (column, cell) in rows.SelectMany(row => row.Cells.Index()))
            used[column] |= cell.Length > 0;
        return rows.ConvertAll(row => row with { Cells = [.. row.Cells.Where((_, column) => used[column])] });
    }

    private void ReadRow()
    {
        int firstLine = _line;
        var cells = new List<string>();
        bool comment = _text.AsSpan(_position) is ['#'] or ['#', ' ' or '#' or '\r' or '\n', ..] or ['\u001A'];
        while (comment && !AtLineEnd)
            _position++;
        while (!AtLineEnd)
        {
            cells.Add(ReadCell());
            if (!AtLineEnd)
                _position++;
        }

        _position += _text.AsSpan(_position).StartsWith("\r\n") ? 2 : 1;
        _line++;
        int width = cells.FindLastIndex(cell => cell.Length > 0) + 1;
        if (width > 0)
            _rows.Add(new(firstLine, [.. cells.Take(width)]));
    }

    private string ReadCell()
    {
        while (!AtLineEnd && char.IsWhiteSpace(_text[_position]) && (_delimiter == ' ' || !AtCellEnd))
            _position++;
        string? quoted = !AtLineEnd && _text[_position] == '"' ? ReadQuoted() : null;
        int start = _position;
        while (!AtCellEnd)
            _position++;
        string rest = _text[start.._position].Trim();
        if (quoted is not null && rest.Length > 0)
            _fault ??= GraphBuilder.Fault(_line, $"{Wording.Quote(rest)} follows a closing quote. Double a quote that belongs to a name.");
        return quoted ?? rest;
    }

    private string ReadQuoted()
    {
        int firstLine = _line;
        var cell = new StringBuilder();
        while (++_position < _text.Length)
        {
            if (_text[_position] == '"' && (++_position == _text.Length || _text[_position] != '"'))
                return cell.ToString();
            _line += _text[_position] == '\n' ? 1 : 0;
            cell.Append(_text[_position]);
        }

        _fault ??= GraphBuilder.Fault(firstLine, "a quote is never closed.");
        return cell.ToString();
    }
}
