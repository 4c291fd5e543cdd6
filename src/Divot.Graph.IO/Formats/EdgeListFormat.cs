using Divot.Graph.Diagnostics;
using Divot.Graph.Export;

namespace Divot.Graph.IO.Formats;

/// <summary>An edge list as CSV: a header, then one edge on each line.</summary>
internal static class EdgeListFormat
{
    private static readonly (string From, string To)[] EndHeaders =
        [("cause", "effect"), ("from", "to"), ("source", "target"), ("parent", "child")];

    public static string Write(MarkedGraph graph, List<string> warnings)
    {
        string[] lone =
            [.. graph.Variables.Except(graph.Edges.SelectMany(edge => new[] { edge.Edge.From, edge.Edge.To }))];
        if (lone.Length > 0)
            warnings.Add($"An edge list cannot hold variables without edges. Left out: {Wording.Names(lone)}.");

        bool directed = graph.Edges.All(edge => edge.Edge.Directed);
        List<EdgeField> fields =
        [
            new(directed ? "cause" : "from", "string", edge => CsvGrid.Cell(edge.Edge.From)),
            new(directed ? "effect" : "to", "string", edge => CsvGrid.Cell(edge.Edge.To)),
            .. graph.Result is not null ? EdgeField.Of(graph.Result) : directed ? [] : [EdgeField.Directed],
        ];
        var rows = graph.Edges.Select(edge => fields.Select(field => field.Value(edge)))
            .Prepend(fields.Select(field => field.Name));
        return string.Concat(rows.Select(cells => string.Join(',', cells) + "\n"));
    }

    public static bool NamesEnds(CsvRow header) => NamedEnds(header) is not null;

    public static CausalGraph Read(List<CsvRow> rows)
    {
        var header = rows[0];

        // R's write.table numbers the rows, and gives that column no header cell.
        if (rows.Count > 1
            && rows.Index().Skip(1).All(row =>
                row.Item.Cells.Length == header.Cells.Length + 1 && row.Item.Cells[0] == $"{row.Index}"))
        {
            rows = [header, .. rows.Skip(1).Select(row => row with { Cells = row.Cells[1..] })];
        }

        var (from, to) = NamedEnds(header) ?? UnnamedEnds(rows);
        int directed = NamesEnds(header) ? Column(header, EdgeField.Directed.Name) : -1;
        int lag = Column(header, "lag"), type = Column(header, "type");
        if (Column(header, "strength") >= 0 && Column(header, "direction") >= 0)
        {
            throw GraphBuilder.Fault(
                header.Line,
                "this is bnlearn's table of arc strengths, which lists every possible arc and is not a graph."
                    + " Write out arcs(averaged.network(...)) instead.");
        }

        var graph = new GraphBuilder();
        if (!NamesEnds(header))
        {
            graph.Warn(
                $"Line {header.Line} ({Wording.Names(header.Cells[^2..])}) is taken as the header. If it is an edge,"
                + " start the file with the line 'cause,effect'.");
        }

        foreach (var row in rows.Skip(1))
        {
            if (row.Cells.Length > header.Cells.Length)
            {
                throw GraphBuilder.Fault(
                    row.Line,
                    $"the row has {row.Cells.Length} cells, and the header {header.Cells.Length}."
                        + " Quote a name that holds the delimiter.");
            }

            if (row.Cells.Length <= Math.Max(from, to) || row.Cells[from].Length == 0 || row.Cells[to].Length == 0)
            {
                throw GraphBuilder.Fault(
                    row.Line,
                    $"an edge needs two variables, in columns {from + 1} and {to + 1},"
                        + $" but the row has {Wording.Names(row.Cells)}.");
            }

            graph.Add(
                new GraphEdge(
                    graph.Lagged(CsvGrid.Name(row.Cells[from]), row.Cells.ElementAtOrDefault(lag), row.Line),
                    CsvGrid.Name(row.Cells[to]),
                    directed < 0 ? !IsGephiUndirected(row, type) : IsDirected(row, directed)),
                row.Line);
        }

        var read = graph.Build();
        return directed < 0 && Column(header, "from") >= 0 ? WithBothWaysUndirected(read) : read;
    }

    /// <summary>Under the header from,to, bnlearn lists an undirected edge as an arc each way.</summary>
    private static CausalGraph WithBothWaysUndirected(CausalGraph graph)
    {
        HashSet<GraphEdge> arcs = [.. graph.Edges];
        bool IsBothWays(GraphEdge edge) => arcs.Contains(new(edge.To, edge.From));
        if (!graph.Edges.Any(IsBothWays))
            return graph;

        return new CausalGraph(
            graph.Variables, graph.Edges.Select(edge => IsBothWays(edge) ? edge with { Directed = false } : edge))
        {
            HiddenCauses = graph.HiddenCauses,
            Warnings =
                [.. graph.Warnings,
                    "An edge that is listed both ways is taken as undirected, as in bnlearn. For a loop, use the header"
                    + " cause,effect."],
        };
    }

    private static (int From, int To)? NamedEnds(CsvRow header)
    {
        foreach (var names in EndHeaders)
        {
            if ((Column(header, names.From), Column(header, names.To)) is ( >= 0, >= 0) and var ends)
                return ends;
        }

        return null;
    }

    /// <summary>Two columns under any header, perhaps after the unnamed row numbers of R or pandas.</summary>
    private static (int From, int To) UnnamedEnds(List<CsvRow> rows)
    {
        var header = rows[0];
        if (rows.Find(NamesEnds) is { } later)
        {
            throw GraphBuilder.Fault(
                header.Line,
                $"this stands above what looks like the header, on line {later.Line}. Remove it,"
                    + " or start it with '# '.");
        }

        if (header.Cells is not ([_, _] or ["", _, _]))
        {
            throw GraphBuilder.Fault(header.Line,
                $"these {header.Cells.Length} columns are neither an edge list,"
                    + " which has two or calls two of them 'cause' and 'effect', nor a square matrix of numbers.");
        }

        // An edge taken for the header would be lost. If a later row repeats it, nothing is.
        var body = rows.Skip(1);
        if (header.Cells.Length == 2 && !body.Any(row => row.Cells.SequenceEqual(header.Cells))
            && body.SelectMany(row => row.Cells).FirstOrDefault(header.Cells.Contains) is { Length: > 0 } name)
        {
            throw GraphBuilder.Fault(header.Line,
                $"{Wording.Quote(name)} is also a variable below, so this line could be the header or an edge."
                    + " Start the file with the header 'cause,effect'.");
        }

        return (header.Cells.Length - 2, header.Cells.Length - 1);
    }

    private static int Column(CsvRow header, string name) =>
        Array.FindIndex(header.Cells, cell => cell.Trim().Equals(name, StringComparison.OrdinalIgnoreCase));

    private static bool IsGephiUndirected(CsvRow row, int column) =>
        "undirected".Equals(row.Cells.ElementAtOrDefault(column), StringComparison.OrdinalIgnoreCase);

    private static bool IsDirected(CsvRow row, int column) =>
        (row.Cells.ElementAtOrDefault(column) ?? "").ToLowerInvariant() switch
        {
            "true" or "yes" or "1" => true,
            "false" or "no" or "0" => false,
            var other =>
                throw GraphBuilder.Fault(
                    row.Line, $"the column 'directed' must hold true or false, not {Wording.Quote(other)}."),
        };
}
