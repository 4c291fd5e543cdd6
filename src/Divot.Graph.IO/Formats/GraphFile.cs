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
    public static CausalGraph Read(string path, GraphFormat? format = null) => Read(path, format, cause: null);

    /// <summary>Reads an adjacency matrix whose corner cell does not say which side is the cause.</summary>
    /// <param name="path">The file.</param>
    /// <param name="cause">The side that names the cause. A corner cell that does say so counts instead.</param>
    /// <exception cref="InvalidInputException">The file cannot be read, or holds no matrix.</exception>
    public static CausalGraph ReadMatrix(string path, MatrixCause cause) => Enum.IsDefined(cause)
        ? Read(path, GraphFormat.Matrix, cause)
        : throw new ArgumentOutOfRangeException(nameof(cause));

    /// <summary>Reads a graph from text.</summary>
    /// <param name="text">The text.</param>
    /// <param name="format">Its format. By default the content tells.</param>
    /// <exception cref="InvalidInputException">The text holds no graph.</exception>
    public static CausalGraph Parse(string text, GraphFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return GraphParser.Parse(text, format, cause: null);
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
            GraphFormat.Matrix => MatrixWriter.Write(Unmarked(graph, "An adjacency matrix", warnings), warnings),
            GraphFormat.GraphMl => GraphMlWriter.Write(graph, warnings),
            GraphFormat.Tetrad => TetradWriter.Write(Unmarked(graph, "Tetrad text", warnings), warnings),
            GraphFormat.Dagitty => DagittyWriter.Write(Unmarked(graph, "dagitty", warnings), warnings),
            GraphFormat.Bnlearn => BnlearnFormat.Write(Unmarked(graph, "A bnlearn model string", warnings), warnings),
            GraphFormat.Gml => GmlWriter.Write(graph.Unrolled(), warnings),
            GraphFormat.Bif or GraphFormat.Lavaan =>
                throw new InvalidInputException("BIF and lavaan are read but not written."),
            GraphFormat.Mermaid => MermaidWriter.Write(graph, warnings),
            GraphFormat.Svg => SvgWriter.Write(graph),
            GraphFormat.Html => new HtmlReport().Write(graph),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        });
        return warnings;
    }

    private static CausalGraph Read(string path, GraphFormat? format, MatrixCause? cause)
    {
        ArgumentNullException.ThrowIfNull(path);
        string text = TextFile.ReadAll(path);
        try
        {
            return GraphParser.Parse(text, format, cause);
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"{path}: {fault.Message}", fault);
        }
    }

    /// <summary>
    /// The graph for a format in which all arrows look alike. Having no lags either, it gets them unrolled.
    /// </summary>
    private static CausalGraph Unmarked(MarkedGraph graph, string format, List<string> warnings)
    {
        graph = graph.Unrolled();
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
