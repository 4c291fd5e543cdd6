namespace Divot.Graph.IO.Formats;

/// <summary>Tells a format from a file's name or content.</summary>
internal static class GraphFormats
{
    public static bool IsWritten(GraphFormat format) => format is not (GraphFormat.Bif or GraphFormat.Lavaan);

    public static GraphFormat? FromExtension(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".dot" or ".gv" => GraphFormat.Dot,
        ".json" => GraphFormat.Json,
        ".csv" =>
            path.EndsWith(".matrix.csv", StringComparison.OrdinalIgnoreCase) ? GraphFormat.Matrix : GraphFormat.Csv,
        ".matrix" => GraphFormat.Matrix,
        ".graphml" => GraphFormat.GraphMl,
        ".gml" => GraphFormat.Gml,
        ".tetrad" => GraphFormat.Tetrad,
        ".txt" when path.EndsWith(".graph.txt", StringComparison.OrdinalIgnoreCase) => GraphFormat.Tetrad,
        ".dagitty" => GraphFormat.Dagitty,
        ".bnlearn" => GraphFormat.Bnlearn,
        ".mmd" or ".mermaid" => GraphFormat.Mermaid,
        ".svg" => GraphFormat.Svg,
        ".html" or ".htm" => GraphFormat.Html,
        _ => null,
    };

    /// <summary>Whatever is nothing else counts as CSV, whose reader tells an edge list from a matrix.</summary>
    public static GraphFormat FromContent(string text)
    {
        var content = text.AsSpan().Trim();
        return content switch
        {
            ['{', ..] => TetradReader.RecogniseJson(text) ? GraphFormat.Tetrad : GraphFormat.Json,
            ['[', .., ']'] => GraphFormat.Bnlearn,
            ['<', ..] => FromRoot(XmlInput.RootName(text)),
            _ when content.StartsWith("flowchart ") => GraphFormat.Mermaid,
            _ when DotReader.Recognise(text) is { } dialect => dialect,
            _ when TetradReader.RecogniseText(text) => GraphFormat.Tetrad,
            _ when GmlReader.Recognise(text) => GraphFormat.Gml,
            _ when BifReader.Recognise(text) => GraphFormat.Bif,
            _ when LavaanReader.Recognise(text) => GraphFormat.Lavaan,
            _ => GraphFormat.Csv,
        };
    }

    private static GraphFormat FromRoot(string? element) => element switch
    {
        "html" => GraphFormat.Html,
        "svg" => GraphFormat.Svg,
        "bif" => GraphFormat.Bif,
        "graph" => GraphFormat.Tetrad,
        _ => GraphFormat.GraphMl,
    };
}
