namespace Divot.Graph.IO.Formats;

/// <summary>Tells a format from a file's name or content.</summary>
internal static class GraphFormats
{
    public static GraphFormat? FromExtension(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".dot" or ".gv" => GraphFormat.Dot,
        ".json" => GraphFormat.Json,
        ".csv" =>
            path.EndsWith(".matrix.csv", StringComparison.OrdinalIgnoreCase) ? GraphFormat.Matrix : GraphFormat.Csv,
        ".matrix" => GraphFormat.Matrix,
        ".graphml" => GraphFormat.GraphMl,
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
            ['{', ..] => GraphFormat.Json,
            ['[', .., ']'] => GraphFormat.Bnlearn,
            ['<', ..] when content.StartsWith("<!doctype html", StringComparison.OrdinalIgnoreCase) => GraphFormat.Html,
            ['<', ..] => content.StartsWith("<svg") ? GraphFormat.Svg : GraphFormat.GraphMl,
            _ when content.StartsWith(TetradFormat.NodesHeading, StringComparison.OrdinalIgnoreCase) =>
                GraphFormat.Tetrad,
            _ when content.StartsWith("flowchart ") => GraphFormat.Mermaid,
            _ => DotReader.Recognise(text) ?? GraphFormat.Csv,
        };
    }
}
