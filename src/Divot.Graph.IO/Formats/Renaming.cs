using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>Changes the names that a format cannot hold, and says so.</summary>
internal static class Renaming
{
    /// <summary>
    /// Each variable's name in the format: banned characters become underscores, and a clash or a reserved word gets a
    /// number.
    /// </summary>
    public static Dictionary<string, string> For(
        IReadOnlyList<string> variables, string format, Func<char, bool> banned, List<string> warnings,
        params string[] reserved)
    {
        var names = new Dictionary<string, string>();
        var taken = new HashSet<string>(variables);
        var changes = new List<string>();
        foreach (string name in variables)
        {
            names[name] = name;
            if (!name.Any(banned) && !reserved.Contains(name))
                continue;

            string stem = string.Concat(name.Select(c => banned(c) ? '_' : c));
            names[name] = stem;
            for (int number = 2; !taken.Add(names[name]); number++)
                names[name] = $"{stem}_{number}";
            changes.Add($"{Wording.Quote(name)} as {Wording.Quote(names[name])}");
        }

        if (changes.Count > 0)
        {
            warnings.Add(
                $"{format} cannot hold some characters in names, or some names. Written: {Wording.List(changes)}.");
        }

        return names;
    }

    public static CausalGraph Apply(
        CausalGraph graph, string format, Func<char, bool> banned, List<string> warnings, params string[] reserved)
    {
        var names =
            For([.. graph.Variables, .. graph.HiddenCauses.Select(cause =>
                cause.Name)], format, banned, warnings, reserved);
        return new CausalGraph(
            graph.Variables.Select(name => names[name]),
            graph.Edges.Select(edge => edge with { From = names[edge.From], To = names[edge.To] }))
        {
            HiddenCauses = [.. graph.HiddenCauses.Select(cause =>
                cause with { Name = names[cause.Name], Effects = [.. cause.Effects.Select(name => names[name])] })],
        };
    }
}
