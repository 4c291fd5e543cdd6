using Divot.Graph.Diagnostics;
using Divot.Graph.Indexing;
using Divot.Graph.Tables;

namespace Divot.Graph.Constraints;

/// <summary>The columns that each name or wildcard in some knowledge stands for.</summary>
internal sealed class KnowledgeNames
{
    /// <summary>A message lists no more than this, so the search for the nearest column stops here too.</summary>
    private const int MostSuggestions = 10;

    private readonly Dictionary<string, int[]> _matches = [];
    private readonly HashSet<string> _wildcards = [];

    /// <summary>Matches every name, and refuses those that match no column.</summary>
    public KnowledgeNames(Knowledge knowledge, string[] columns)
    {
        for (int i = 0; i < columns.Length; i++)
            _matches[columns[i]] = [i];

        var unknown = new List<string>();
        foreach (string name in knowledge.Names.Where(name => !_matches.ContainsKey(name)))
        {
            string[] parts = name.Split('*');
            _matches[name] = parts.Length == 1
                ? []
                : [.. Enumerable.Range(0, columns.Length).Where(i => Matches(parts, columns[i]))];
            _wildcards.Add(name);
            if (_matches[name].Length == 0)
            {
                unknown.Add(
                    unknown.Count < MostSuggestions
                        ? $"{Wording.Quote(name)} (nearest column:"
                            + $" {Wording.Quote(ColumnLookup.Nearest(name, columns))})"
                        : name);
            }
        }

        if (unknown.Count > 0)
        {
            throw new InvalidInputException(
                $"The knowledge names {(unknown.Count == 1 ? "a variable" : "variables")} that the table does not"
                + $" have: {Wording.List(unknown)}.");
        }
    }

    /// <summary>
    /// The pairs of some columns that the knowledge forbids outright. Names of other columns are ignored.
    /// </summary>
    public static HashSet<(int Cause, int Effect)> ForbiddenPairs(Knowledge knowledge, string[] columns)
    {
        int[] Match(string name) => Array.IndexOf(columns, name) is >= 0 and var place
            ? [place]
            : Indices.Where(columns.Length, i => name.Contains('*') && Matches(name.Split('*'), columns[i]));
        return [.. knowledge.Forbidden.SelectMany(rule =>
            Match(rule.From).SelectMany(_ => Match(rule.To), (cause, effect) => (cause, effect)))];
    }

    public int[] this[string name] => _matches[name];

    public bool IsWildcard(string name) => _wildcards.Contains(name);

    /// <summary>The pairs of different columns that a rule covers.</summary>
    public IEnumerable<(int Cause, int Effect)> Pairs(GraphEdge rule)
    {
        int[] effects = this[rule.To];
        foreach (int cause in this[rule.From])
        {
            foreach (int effect in effects)
            {
                if (cause != effect)
                    yield return (cause, effect);
            }
        }
    }

    /// <summary>
    /// Whether a name is these parts with any text between them. The earliest place for each part is always the best.
    /// </summary>
    private static bool Matches(string[] parts, ReadOnlySpan<char> name)
    {
        if (!name.StartsWith(parts[0]))
            return false;
        name = name[parts[0].Length..];
        foreach (string part in parts.AsSpan(1..^1))
        {
            int at = name.IndexOf(part);
            if (at < 0)
                return false;
            name = name[(at + part.Length)..];
        }

        return name.EndsWith(parts[^1]);
    }
}
