using Divot.Graph.Diagnostics;
using Divot.Graph.Export;
using Divot.Graph.IO.Drawing;
using Divot.Graph.IO.Formats;
using Divot.Graph.IO.Report;
using Divot.Graph.IO.Tables.Sources;

namespace Divot.Graph.IO;

/// <summary>Reads and writes graphs in the formats of other tools, and draws them.</summary>
public static class GraphFile
{
    /// <summary>Reads a graph from a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="format">Its format. By default the content tells.</param>
    /// <exception cref="InvalidInputException">The file cannot be read, or holds no graph.</exception>
    public static CausalGraph Read(string path, GraphFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        string text = TextFile.ReadAll(path);
        try
        {
            return Parse(text, format);
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"{path}: {fault.Message}", fault);
        }
    }

    /// <summary>Reads a graph from text.</summary>
    /// <param name="text">The text.</param>
    /// <param name="format">Its format. By default the content tells.</param>
    /// <exception cref="InvalidInputException">The text holds no graph.</exception>
    public static CausalGraph Parse(string text, GraphFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        text = text.TrimStart('\uFEFF');
        if (string.IsNullOrWhiteSpace(text))
            throw new InvalidInputException("The text is empty, so it holds no graph.");

        format ??= GraphFormats.FromContent(text);
        return format switch
        {
            GraphFormat.Dot => DotReader.Read(text, dagitty: false),
            GraphFormat.Dagitty => DotReader.Read(text, dagitty: true),
            GraphFormat.Json => ResultJson.ReadGraph(text),
            GraphFormat.Csv => ReadCsv(CsvGrid.Read(text)),
            GraphFormat.Matrix => MatrixFormat.Read(CsvGrid.Read(text)),
            GraphFormat.GraphMl => GraphMlReader.Read(text),
            GraphFormat.Tetrad => TetradFormat.Read(text),
            GraphFormat.Bnlearn => BnlearnFormat.Read(text),
            GraphFormat.Mermaid or GraphFormat.Svg or GraphFormat.Html =>
                throw new InvalidInputException(
                    "Mermaid, SVG and HTML are written but not read. Give the graph as JSON, DOT or an edge list."),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <summary>Writes a graph.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="format">The format.</param>
    /// <param name="writer">Where to write. Files should be UTF-8.</param>
    /// <returns>A warning for each thing that the format cannot hold.</returns>
    public static IReadOnlyList<string> Write(CausalGraph graph, GraphFormat format, TextWriter writer) =>
        Write(new MarkedGraph(graph), format, writer);

    /// <summary>Writes a result's best graph, with as much of the result as the format holds.</summary>
    /// <param name="result">The result.</param>
    /// <param name="format">The format.</param>
    /// <param name="writer">Where to write. Files should be UTF-8.</param>
    /// <returns>A warning for each thing that the format cannot hold.</returns>
    public static IReadOnlyList<string> Write(DiscoveryResult result, GraphFormat format, TextWriter writer) =>
        Write(new MarkedGraph(result), format, writer);

    internal static List<string> Write(MarkedGraph graph, GraphFormat format, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        var warnings = new List<string>();
        if (graph.Graph.HiddenCauses.Count > 0
            && format is GraphFormat.Csv or GraphFormat.Matrix or GraphFormat.Bnlearn)
        {
            var causes = graph.Graph.HiddenCauses.Select(cause => Wording.Names(cause.Effects));
            warnings.Add($"This format cannot hold hidden causes. Left out: those of {string.Join("; of ", causes)}.");
        }

        writer.Write(format switch
        {
            GraphFormat.Dot => DotWriter.Write(graph),
            GraphFormat.Json =>
                (graph.Result is null ? ResultJson.Write(graph.Graph) : ResultJson.Write(graph.Result)) + "\n",
            GraphFormat.Csv => EdgeListFormat.Write(graph, warnings),
            GraphFormat.Matrix => MatrixFormat.Write(Unmarked(graph, "An adjacency matrix", warnings), warnings),
            GraphFormat.GraphMl => GraphMlWriter.Write(graph, warnings),
            GraphFormat.Tetrad => TetradFormat.Write(Unmarked(graph, "Tetrad text", warnings), warnings),
            GraphFormat.Dagitty => DagittyWriter.Write(Unmarked(graph, "dagitty", warnings), warnings),
            GraphFormat.Bnlearn => BnlearnFormat.Write(Unmarked(graph, "A bnlearn model string", warnings), warnings),
            GraphFormat.Mermaid => MermaidWriter.Write(graph, warnings),
            GraphFormat.Svg => SvgWriter.Write(graph),
            GraphFormat.Html => HtmlReport.Write(graph),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        });
        return warnings;
    }

    private static CausalGraph ReadCsv(List<CsvRow> rows) =>
        MatrixFormat.HasCorner(rows[0]) || (!EdgeListFormat.NamesEnds(rows[0]) && MatrixFormat.Resembles(rows))
            ? MatrixFormat.Read(rows)
            : EdgeListFormat.Read(rows);

    /// <summary>
    /// The graph for a format in which all arrows look alike. Having no lags either, it gets them unrolled.
    /// </summary>
    private static CausalGraph Unmarked(MarkedGraph graph, string format, List<string> warnings)
    {
        graph = graph.Result is null ? graph : new MarkedGraph(graph.Result, unrolled: true);
        Warn("undecided edges", edge => edge.Status == EdgeStatus.Undecided);
        Warn("edges fixed by knowledge", edge => edge.Status == EdgeStatus.FixedByKnowledge);
        Warn("poorly fitting edges", edge => edge.PoorFit);
        return graph.Graph;

        void Warn(string kind, Func<MarkedEdge, bool> isOfKind)
        {
            if (graph.Edges.Any(isOfKind))
            {
                warnings.Add(
                    $"{format} cannot mark {kind}, so these look like any other arrow:"
                    + $" {EdgeWording.List(graph.Edges.Where(isOfKind).Select(edge => edge.Edge))}.");
            }
        }
    }
}
