using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Delimited;
using Divot.Graph.IO.Tables.Sources;

namespace Divot.Graph.IO.Formats;

/// <summary>A row of cells, and the line on which it starts.</summary>
internal sealed record CsvRow(int Line, string[] Cells);

/// <summary>The delimited text under edge lists and matrices, as people and spreadsheets save it.</summary>
internal sealed class CsvGrid
{
    /// <summary>In order of preference, since commas and spaces also occur inside cells.</summary>
    private const string Delimiters = "\t;,| ";

    private readonly List<CsvRow> _rows = [];
    private readonly SplitFault? _fault;
    private readonly char _delimiter;

    private CsvGrid(string text, char delimiter)
    {
        _delimiter = delimiter;
        using var reader = new StringReader(text);
        var splitter = new RowSplitter(new LineReader(reader.Read, "The file"), delimiter) { KeepsLineEnds = true };
        while (splitter.Read() is { } row)
        {
            if (IsComment(row, delimiter))
                continue;
            if (splitter.AfterQuote is { } stray)
            {
                _fault ??= new(
                    row.Line,
                    $"{Wording.Quote(stray)} follows a closing quote. Double a quote that belongs to a name.");
            }

            if (Cells(row) is { Length: > 0 } cells)
                _rows.Add(new(row.Line, cells));
        }

        _fault ??= splitter.Fault;
    }

    private int SplitRows => _rows.Count(row => row.Cells.Length > 1);

    /// <summary>
    /// The header and the rows under it, without titles, comments, blank rows and columns, or empty cells at the ends
    /// of rows. There are none if no row has two cells.
    /// </summary>
    public static List<CsvRow> Read(string text)
    {
        var grids = Delimiters.Where(text.Contains).Select(delimiter => new CsvGrid(text, delimiter)).ToList();
        var grid = grids.MaxBy(grid => (grid.SplitRows, grid._fault is null));

        // Spaces split whatever tabs do, and a title's words too.
        if (grid?._delimiter == ' ' && grids[0] is { _delimiter: '\t', SplitRows: > 1 } tabbed
            && !tabbed._rows.SkipWhile(IsTitle).Any(IsTitle))
        {
            grid = tabbed;
        }

        // A title may stand in the table's first column, or in an otherwise empty one beside it.
        List<CsvRow> rows = grid is null ? [] : [.. WithoutEmptyColumns(grid._rows).SkipWhile(IsTitle)];
        if (rows.Count == 0)
            return [];
        return grid!._fault is var (line, cause) ? throw GraphBuilder.Fault(line, cause) : WithoutEmptyColumns(rows);
    }

    /// <summary>A name as a cell. An apostrophe goes before one that a spreadsheet would run as a formula.</summary>
    public static string Cell(string name)
    {
        string guarded = Formulas.Disarm(name);
        return guarded.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-')
            ? guarded
            : $"\"{guarded.Replace("\"", "\"\"")}\"";
    }

    /// <summary>Undoes the apostrophe of <see cref="Cell"/>.</summary>
    public static string Name(string cell) => Formulas.Restore(cell).ToString();

    private static List<CsvRow> WithoutEmptyColumns(List<CsvRow> rows)
    {
        var used = new bool[rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max()];
        foreach (var (column, cell) in rows.SelectMany(row => row.Cells.Index()))
            used[column] |= cell.Length > 0;
        return rows.ConvertAll(row => row with { Cells = [.. row.Cells.Where((_, column) => used[column])] });
    }

    private static bool IsTitle(CsvRow row) => row.Cells is [not MatrixWriter.Corner] or ["sep=", ..];

    /// <summary>A name may start with a hash, so a comment has a space or a second hash after it.</summary>
    private static bool IsComment(Row row, char delimiter) => row.Hashed && row[0] switch
    {
        ['#', ' ' or '#', ..] => true,
        ['#'] => row.Count == 1 || delimiter == ' ',
        _ => false,
    };

    /// <summary>The cells up to the last that is filled. Only quotes keep the space around a name.</summary>
    private static string[] Cells(Row row)
    {
        var cells = new string[row.Count];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = (row.IsQuoted(i) ? row.Verbatim(i) : row[i]).ToString();
        return cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
    }
}
