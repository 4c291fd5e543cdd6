using System.Globalization;
using System.Text;
using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;

namespace Divot.Graph.IO.Formats;

/// <summary>A labelled adjacency matrix as CSV. Equal entries both ways are an undirected edge.</summary>
internal static class MatrixFormat
{
    public const string Corner = "row=cause";
    private const string TransposedCorner = "column=cause";

    private const string RowIsCause =
        "The matrix is read with the row as the cause. If the column is, as in pcalg and lingam, write"
        + $" '{TransposedCorner}' in its corner cell; '{Corner}' there ends this warning.";

    public static string Write(CausalGraph graph, List<string> warnings)
    {
        var arrows = graph.Edges.SelectMany(edge =>
            edge.Directed ? [edge] : new GraphEdge[] { new(edge.From, edge.To), new(edge.To, edge.From) })
            .ToHashSet();
        GraphEdge[] twoWay = [.. graph.Edges.Where(edge => edge.Directed && arrows.Contains(new(edge.To, edge.From)))];
        if (twoWay.Length > 0)
        {
            warnings.Add(
                $"In an adjacency matrix, arrows both ways become an undirected edge: {EdgeWording.List(twoWay)}.");
        }

        var csv =
            new StringBuilder().AppendJoin(',', graph.Variables.Select(CsvGrid.Cell).Prepend(Corner)).Append('\n');
        foreach (string cause in graph.Variables)
        {
            csv.Append(CsvGrid.Cell(cause));
            foreach (string effect in graph.Variables)
                csv.Append(arrows.Contains(new(cause, effect)) ? ",1" : ",0");
            csv.Append('\n');
        }

        return csv.ToString();
    }

    public static bool HasCorner(CsvRow header) => CornerOf(header) is Corner or TransposedCorner;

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

    public static CausalGraph Read(List<CsvRow> rows)
    {
        var header = rows[0];
        int size = rows.Count - 1;
        if (!IsSquare(rows) || (header.Cells.Length == size && (HasCorner(header) || header.Cells[0].Length == 0)))
        {
            throw GraphBuilder.Fault(
                header.Line,
                $"an adjacency matrix needs a header of names and one row for each,"
                    + $" but this has {header.Cells.Length} header cells and {size} rows.");
        }

        string[] names = [.. header.Cells[^size..].Select(CsvGrid.Name)];
        var graph = new GraphBuilder();
        foreach (string name in names)
            graph.Declare(name, header.Line);

        var (entries, lines) =
            Entries(rows, names, labelled: header.Cells.Length > size || rows[1].Cells.Length > size);
        bool transposed = CornerOf(header) == TransposedCorner;
        var endOf = HasCorner(header) ? null : MarkCoding(entries);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                double entry = entries[row][column], opposite = entries[column][row];
                if (endOf is not null)
                {
                    if (entry != 0 && row <= column)
                    {
                        graph.Add(names[row], endOf(entry, opposite), endOf(opposite, entry), names[column],
                            lines[row]);
                    }

                    continue;
                }

                if (entry != 0 && opposite != 0 && entry != opposite)
                {
                    throw GraphBuilder.Fault(lines[row],
                        $"the two entries between {Wording.Quote(names[row])} and {Wording.Quote(names[column])}"
                            + " differ, and neither is 0. Write 1 and 0 for an arrow,"
                            + " or 1 and 1 for an undirected edge.");
                }

                if (entry != 0)
                {
                    graph.Add(
                        transposed
                            ? new GraphEdge(names[column], names[row], opposite == 0)
                            : new GraphEdge(names[row], names[column], opposite == 0),
                        lines[row]);
                }
            }
        }

        if (endOf is not null)
            graph.Warn("The matrix is read as marks at the ends of edges, as causal-learn and pcalg write them.");
        else if (!HasCorner(header))
            graph.Warn(RowIsCause);
        return graph.Build();
    }

    /// <summary>
    /// For a matrix that codes each end of an edge, the mark at a row's end from its entry and the opposite one.
    /// causal-learn has -1 for a tail, 1 for a head and 2 for a circle at the row's end. pcalg has 1 for a circle, 2
    /// for a head and 3 for a tail at the column's. Null for any other matrix.
    /// </summary>
    private static Func<double, double, EdgeEnd>? MarkCoding(double[][] entries)
    {
        HashSet<double> codes = [.. entries.SelectMany(row => row)];
        bool hasBothEnds = entries.Index().All(row =>
            row.Item.Index().All(cell => (cell.Item == 0) == (entries[cell.Index][row.Index] == 0)));
        if (!hasBothEnds || codes.IsSubsetOf([0, 1]))
            return null;
        if (codes.Contains(-1) && codes.IsSubsetOf([-1, 0, 1, 2]))
            return (entry, _) => entry switch { -1 => EdgeEnd.Tail, 1 => EdgeEnd.Head, _ => EdgeEnd.Circle };
        if (codes.IsSubsetOf([0, 1, 2, 3]))
            return (_, opposite) => opposite switch { 3 => EdgeEnd.Tail, 2 => EdgeEnd.Head, _ => EdgeEnd.Circle };
        return null;
    }

    private static bool IsSquare(List<CsvRow> rows) => rows[0].Cells.Length - (rows.Count - 1) is 0 or 1;

    private static string CornerOf(CsvRow header) => header.Cells[0].Replace(" ", "").ToLowerInvariant();

    /// <summary>The entries and their lines, with the rows in the order of the columns.</summary>
    private static (double[][] Entries, int[] Lines) Entries(List<CsvRow> rows, string[] names, bool labelled)
    {
        var unread = Arrows.Positions(names);
        var entries = new double[names.Length][];
        var lines = new int[names.Length];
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

            if (!unread.Remove(labelled ? CsvGrid.Name(cells[0]) : names[i], out int position))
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
