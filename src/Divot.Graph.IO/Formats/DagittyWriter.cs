namespace Divot.Graph.IO.Formats;

/// <summary>Writes dagitty's model code.</summary>
internal static class DagittyWriter
{
    public static string Write(CausalGraph graph, List<string> warnings)
    {
        graph = Renaming.Apply(graph, "dagitty", c => c == '\\' || char.IsControl(c), warnings, "graph", "node");
        var edges = graph.Edges.Select(edge => $"{Name(edge.From)} {(edge.Directed ? "->" : "--")} {Name(edge.To)}");
        var hidden = graph.HiddenCauses.SelectMany(cause =>
            cause.Effects.Select(effect => $"{Name(cause.Name)} -> {Name(effect)}")
                .Prepend($"{Name(cause.Name)} [latent]"));
        var lines = graph.Variables.Select(Name).Concat(edges).Concat(hidden);
        string statements = string.Concat(lines.Select(line => $"  {line}\n"));
        return $"{(graph.Edges.All(edge => edge.Directed) ? "dag" : "pdag")} {{\n{statements}}}\n";
    }

    private static string Name(string name) =>
        name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.') ? name : $"\"{name.Replace("\"", "\\\"")}\"";
}
