using System.Globalization;
using Divot.Graph.Export;
using Divot.Graph.IO.Json;

namespace Divot.Graph.IO.Formats;

/// <summary>Something found about each edge: a column of an edge list, or an attribute in GraphML and GML.</summary>
/// <param name="Name">Its name, as in the JSON.</param>
/// <param name="Type">Its GraphML type.</param>
/// <param name="Value">Its text for an edge; empty where it has none.</param>
internal sealed record EdgeField(string Name, string Type, Func<MarkedEdge, string> Value)
{
    public static EdgeField Directed { get; } = new("directed", "boolean", edge => Flag(edge.Edge.Directed));

    public static IEnumerable<EdgeField> Of(DiscoveryResult result)
    {
        yield return new("status", "string", edge => Kebab.Of(edge.Status));
        yield return Number("pValue", edge => edge.PValue);
        yield return Number("adjustedPValue", edge => edge.AdjustedPValue);
        yield return Number("margin", edge => edge.Margin);
        yield return new("poorFit", "boolean", edge => Flag(edge.PoorFit));
        yield return Number("strength", edge => edge.Strength);
        yield return new("shape", "string", edge => Kebab.Of(edge.Finding!.Shape));
        if (result.Stability is not null)
        {
            yield return Number("presence", edge => edge.Presence);
            yield return Number("agreement", edge => edge.Agreement);
        }

        yield return new("undecidedReason", "string", edge =>
            edge.Finding!.UndecidedReason is { } reason ? Kebab.Of(reason) : "");
        yield return new("hiddenCauseRuledOut", "boolean", edge => Flag(edge.Finding!.HiddenCauseRuledOut));
        if (result.Interventions.Count > 0)
            yield return new("restsOnExperiment", "boolean", edge => Flag(edge.Finding!.RestsOnExperiment));
        if (result.Data.Lags > 0)
            yield return new("lag", "int", edge => edge.Lag.ToString(CultureInfo.InvariantCulture));
        yield return Number("confidence", edge => edge.Confidence);
        yield return new("evidence", "string", edge => edge.Finding!.Evidence is { } kind ? Kebab.Of(kind) : "");
    }

    /// <summary>
    /// Whether to call a graph directed, and the fields of its edges. NetworkX takes no graph with both kinds of edge,
    /// so there a field tells them apart.
    /// </summary>
    public static (bool Directed, List<EdgeField> Fields) ForNetworkX(
        MarkedGraph graph, string format, List<string> warnings)
    {
        int arrows = graph.Links.Count(edge => edge.Edge.Directed);
        List<EdgeField> fields = graph.Result is null ? [] : [.. Of(graph.Result)];
        if (arrows > 0 && arrows < graph.Links.Count)
        {
            fields.Add(Directed);
            warnings.Add(
                $"NetworkX refuses {format} that mixes arrows and undirected edges, so all are written as arrows,"
                + " and the data field 'directed' tells them apart.");
        }

        return (arrows > 0 || graph.Edges.Count == 0, fields);
    }

    private static EdgeField Number(string name, Func<CausalEdge, double?> value) =>
        new(name, "double", edge => value(edge.Finding!)?.ToString(CultureInfo.InvariantCulture) ?? "");

    private static string Flag(bool value) => value ? "true" : "false";
}
