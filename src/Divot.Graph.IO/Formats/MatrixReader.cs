using System.Globalization;
using Divot.Graph.Constraints;
using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;

namespace Divot.Graph.IO.Formats;

/// <summary>Reads a labelled adjacency matrix. Equal entries both ways are an undirected edge.</summary>
internal static class MatrixReader
{
    public const string Flag = "--matrix-cause";
    private const string ColumnCorner = "column=cause";

    /// <summary>The side that the corner cell names as the cause, if it names one.</summary>
    public static MatrixCause? Corner(CsvRow header) => header.Cells[0].Replace(" ", "").ToLowerInvariant() switch
    {
        MatrixWriter.Corner => MatrixCause.Row,
        ColumnCorner => MatrixCause.Column,
        _ => null,
    };

    /// <summary>
    /// Whether the rows are meant as a matrix, so that its reader should be the one to report any fault.
    /// </summary>
    public static bool Resembles(List<CsvRow> rows)
    {
        if (rows.Count < 3)
            return false;
        if (rows[1].Cells.Length == 2)
            return rows is [_, { Cells: ["0", _] }, { Cells: [_, "0"] }];

        int numbers = rows[1].Cells.Skip(1).Count(cell => Number(cell) is not null);
        bool labelled = rows.Skip(1).All(row => rows[0].Cells.Contains(row.Cells[0]));
        return numbers > 0 && (labelled || (numbers == rows[1].Cells.Length - 1 && IsSquare(rows)));
    }

    public static CausalGraph Read(List<CsvRow> rows, MatrixCause? cause)
    {
        var header = rows[0];
        int size = rows.Count - 1;
        if (!IsSquare(rows)
            || (header.Cells.Length == size && (Corner(header) is not null || header.Cells[0] == "")))
        {
            throw GraphBuilder.Fault(
                header.Line,
                $"an adjacency matrix needs a header of names and one row for each, but this has {header.Cells.Length}"
                    + $" header cells and {size} rows.");
        }

        string[] names = [.. header.Cells[^size..].Select(CsvGrid.Name)];
        var graph = new GraphBuilder();
        foreach (string name in names)
            graph.Declare(name, header.Line);

        var (entries, lines) =
            Entries(rows, names, labelled: header.Cells.Length > size || rows[1].Cells.Length > size);
        cause = Corner(header) ?? cause;
        var coding = cause is null ? MarkCoding(entries) : null;
        GraphEdge? example = null;
        foreach (var (row, column) in EdgeRules.Pairs(size, (row, column) => entries[row][column] != 0))
        {
            double entry = entries[row][column], opposite = entries[column][row];
            if (coding is var (endOf, _))
            {
                if (row <= column)
                    graph.Add(names[row], endOf(entry, opposite), endOf(opposite, entry), names[column], lines[row]);
                continue;
            }

            if (opposite != 0 && entry != opposite)
            {
                throw GraphBuilder.Fault(
                    lines[row],
                    $"the two entries between {Wording.Quote(names[row])} and {Wording.Quote(names[column])} differ,"
                        + " and neither is 0. Write 1 and 0 for an arrow, or 1 and 1 for an undirected edge.");
            }

            var (from, to) = cause == MatrixCause.Column ? (column, row) : (row, column);
            graph.Add(new GraphEdge(names[from], names[to], opposite == 0), lines[row]);
            if (opposite == 0)
                example ??= new(names[from], names[to]);
        }

        if (coding is var (_, meaning))
            graph.Warn($"The matrix is read as marks at the ends of edges: {meaning}. For weights, give {Flag}.");
        else if (cause is null && example is { } arrow)
            graph.Warn(RowAssumed(arrow));
        return graph.Build();
    }

    private static string RowAssumed(GraphEdge example) =>
        $"The matrix is read with the row as the cause (row=cause), as in {EdgeWording.List([example])}. If the"
        + $" column is the cause, as in pcalg and lingam, give {Flag} column, or write '{ColumnCorner}' in the corner"
        + $" cell. {Flag} row ends this warning.";

    /// <summary>
    /// For a matrix that codes each end of an edge: the mark at a row's end, from its entry and the opposite one, and
    /// the coding in words. Null for any other matrix.
    /// </summary>
    private static (Func<double, double, EdgeEnd> EndOf, string Meaning)? MarkCoding(double[][] entries)
    {
        HashSet<double> codes = [.. entries.SelectMany(row => row)];
        bool hasBothEnds = entries.Index().All(row =>
            row.Item.Index().All(cell => (cell.Item == 0) == (entries[cell.Index][row.Index] == 0)));
        if (!hasBothEnds || codes.IsSubsetOf([0, 1]))
            return null;
        if (codes.Contains(-1) && codes.IsSubsetOf([-1, 0, 1, 2]))
        {
            return ((entry, _) => entry switch { -1 => EdgeEnd.Tail, 1 => EdgeEnd.Head, _ => EdgeEnd.Circle },
                "-1 is a tail, 1 a head and 2 a circle at the row's variable, as in causal-learn and Tetrad");
        }

        return codes.IsSubsetOf([0, 1, 2, 3])
            ? ((_, opposite) => opposite switch { 3 => EdgeEnd.Tail, 2 => EdgeEnd.Head, _ => EdgeEnd.Circle },
                "1 is a circle, 2 a head and 3 a tail at the column's variable, as in pcalg")
            : null;
    }

    private static bool IsSquare(List<CsvRow> rows) => rows[0].Cells.Length - (rows.Count - 1) is 0 or 1;

    /// <summary>The entries and their lines, with the rows in the order of the columns.</summary>
    private static (double[][] Entries, int[] Lines) Entries(List<CsvRow> rows, string[] names, bool labelled)
    {
        var unread = Arrows.Positions(names);
        var entries = new double[names.Length][];
        var lines = new int[names.Length];
        bool named = labelled && !AreNumbered(rows, names);
        int width = names.Length + (labelled ? 1 : 0);
        for (int i = 0; i < names.Length; i++)
        {
            var (line, cells) = rows[i + 1];
            if (cells.Length != width)
            {
                throw GraphBuilder.Fault(
                    line,
                    $"the row has {cells.Length} cells, and this matrix needs {width}."
                        + " Write 0 where there is no edge.");
            }

            if (!unread.Remove(named ? CsvGrid.Name(cells[0]) : names[i], out int position))
            {
                throw GraphBuilder.Fault(
                    line,
                    $"the row's label {Wording.Quote(cells[0])} is repeated or is no column's name."
                        + " Rows and columns must have the same names.");
            }

            lines[position] = line;
            entries[position] = Array.ConvertAll(cells[^names.Length..], cell =>
                Number(cell)
                    ?? throw GraphBuilder.Fault(
                        line, $"{Wording.Quote(cell)} is not a number. Write 0 where there is no edge."));
        }

        return (entries, lines);
    }

    /// <summary>R and Tetrad number unnamed rows from 1, and pandas from 0.</summary>
    private static bool AreNumbered(List<CsvRow> rows, string[] names)
    {
        string[] labels = [.. rows.Skip(1).Select(row => row.Cells[0])];
        int first = labels is ["0", ..] ? 0 : 1;
        return !labels.Intersect(names).Any() && labels.Index().All(label => label.Item == $"{first + label.Index}");
    }

    /// <summary>Only whether an entry is zero matters, so a comma may stand for the decimal point.</summary>
    private static double? Number(string cell) =>
        bool.TryParse(cell, out bool flag) ? (flag ? 1 : 0)
        : double.TryParse(
            cell.Replace(',', '.').Replace('\u2212', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value) && double.IsFinite(value)
            ? value
        : null;
}
