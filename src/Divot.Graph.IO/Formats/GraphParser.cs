namespace Divot.Graph.IO.Formats;

/// <summary>Hands a text to the reader of its format.</summary>
internal static class GraphParser
{
    /// <param name="text">The text.</param>
    /// <param name="format">Its format, or null to let the content tell.</param>
    /// <param name="cause">For a matrix whose corner does not say so, the side that names the cause.</param>
    public static CausalGraph Parse(string text, GraphFormat? format, MatrixCause? cause)
    {
        text = text.TrimStart('\uFEFF');
        if (string.IsNullOrWhiteSpace(text))
            throw new InvalidInputException("The text is empty, so it holds no graph.");

        return (format ?? GraphFormats.FromContent(text)) switch
        {
            GraphFormat.Dot => DotReader.Read(text, dagitty: false),
            GraphFormat.Dagitty => DotReader.Read(text, dagitty: true),
            GraphFormat.Json => ResultJson.ReadGraph(text),
            GraphFormat.Csv => ReadCsv(Rows(text), cause),
            GraphFormat.Matrix => MatrixReader.Read(Rows(text), cause),
            GraphFormat.GraphMl => GraphMlReader.Read(text),
            GraphFormat.Tetrad => TetradReader.Read(text),
            GraphFormat.Bnlearn => BnlearnFormat.Read(text),
            GraphFormat.Gml => GmlReader.Read(text),
            GraphFormat.Bif => BifReader.Read(text),
            GraphFormat.Lavaan => LavaanReader.Read(text),
            GraphFormat.Mermaid or GraphFormat.Svg or GraphFormat.Html =>
                throw new InvalidInputException(
                    "Mermaid, SVG and HTML are written but not read. Give the graph as JSON, DOT or an edge list."),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <summary>Whether a graph's text is a matrix that leaves open which side names the cause.</summary>
    public static bool IsOpenMatrix(string text, GraphFormat? format)
    {
        format ??= GraphFormats.FromContent(text);
        return format is GraphFormat.Csv or GraphFormat.Matrix
            && Rows(text) is var rows
            && (format == GraphFormat.Matrix || IsMatrix(rows))
            && MatrixReader.Corner(rows[0]) is null;
    }

    private static CausalGraph ReadCsv(List<CsvRow> rows, MatrixCause? cause) =>
        IsMatrix(rows) ? MatrixReader.Read(rows, cause) : EdgeListFormat.Read(rows);

    private static bool IsMatrix(List<CsvRow> rows) =>
        MatrixReader.Corner(rows[0]) is not null
        || (!EdgeListFormat.NamesEnds(rows[0]) && MatrixReader.Resembles(rows));

    private static List<CsvRow> Rows(string text)
    {
        // The matrix of a graph without variables is its corner alone.
        List<CsvRow> rows = text.Trim() == MatrixWriter.Corner ? [new(1, [MatrixWriter.Corner])] : CsvGrid.Read(text);
        return rows.Count > 0
            ? rows
            : throw new InvalidInputException(
                "This is none of the graph formats: an edge list or adjacency matrix as CSV, DOT, JSON, GraphML, GML,"
                + " BIF, Tetrad's files, dagitty, lavaan or a bnlearn model string."
                + " The simplest is a line 'cause,effect' and then one edge on each line.");
    }
}
