using Divot.Graph.Confidence;
using Divot.Graph.Constraints;
using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;

namespace Divot.Graph.Revision;

/// <summary>
/// What some rules do to a result's graph, and the columns whose links must therefore be tested again.
/// </summary>
internal sealed class Correction
{
    private readonly Dictionary<Link, CausalEdge> _earlier;
    private readonly Func<int, string> _name;

    /// <summary>The graph with the least changes that the rules force.</summary>
    private readonly NumberedDag _forced;

    /// <summary>The variables whose parents have changed, which reopens all their links.</summary>
    private readonly HashSet<int> _refitted;

    /// <summary>Those with a link that is newly settled. That only removes rivals, so decided arrows stand.</summary>
    private readonly HashSet<int> _settled = [];

    /// <param name="drawn">The result's graph, with its hidden causes.</param>
    /// <param name="earlier">What the result says of its edges.</param>
    /// <param name="rules">All the knowledge.</param>
    /// <param name="name">Gives a variable's name.</param>
    public Correction(NumberedDag drawn, Dictionary<Link, CausalEdge> earlier, EdgeRules rules, Func<int, string> name)
    {
        (_earlier, Rules, _name) = (earlier, rules, name);
        var required = EdgeRules.Pairs(drawn.Count, rules.Requires).Select(edge => new Link(edge.Cause, edge.Effect));
        var links = required.Concat(drawn.Edges().Select(edge => Allows(edge) ? edge : edge.Reversed).Where(Allows))
            .DistinctBy(edge => edge.Undirected)
            .OrderByDescending(edge => IsFixed(edge) ? 2 : earlier[edge].Confidence ?? (earlier[edge].Decided ? 1 : 0))
            .ToList();
        _forced = NumberedDag.Acyclic(drawn.Count, links);
        foreach (var (from, to) in links.Where(edge => IsFixed(edge) && !_forced.Has(edge)))
        {
            throw new InvalidInputException(
                $"The knowledge directs the links into a cycle through {Wording.Quote(name(from))} ->"
                + $" {Wording.Quote(name(to))}. Drop one of that cycle's links.");
        }

        _refitted = [.. drawn.Differences(_forced)];
        foreach (var (edge, _) in earlier.Where(pair => IsFixed(pair.Key) && !pair.Value.FixedByKnowledge))
            _settled.UnionWith(earlier[edge].Lag > 0 ? [] : [edge.From, edge.To]);

        // The search by score goes on from where it ended, which the confidence may have overruled.
        Link ByScore(Link edge) => !IsFixed(edge) && earlier.GetValueOrDefault(edge) is { Weighing.Margin: < 0 }
            ? edge.Reversed
            : edge;
        Start = NumberedDag.Acyclic(drawn.Count, links.Select(ByScore));
    }

    public EdgeRules Rules { get; }

    /// <summary>Where the search by score starts.</summary>
    public NumberedDag Start { get; }

    /// <summary>Whether the rules change nothing.</summary>
    public bool IsIdle => _refitted.Count + _settled.Count == 0;

    /// <summary>The edges whose earlier tests stand, as <see cref="Start"/> directs them.</summary>
    public Dictionary<Link, CausalEdge> Kept() => _earlier
        .Where(pair => _forced.Has(pair.Key) && !pair.Value.FixedByKnowledge && !IsReopened(pair.Key))
        .ToDictionary(pair => Start.Has(pair.Key) ? pair.Key : pair.Key.Reversed, pair => pair.Value);

    /// <summary>
    /// Reopens the links beside those that a solution has turned or decided; false if there are none.
    /// </summary>
    public bool Spread(Findings findings)
    {
        int before = Kept().Count;
        foreach (var (edge, earlier) in _earlier.Where(pair => pair.Value.Lag == 0 && _forced.Has(pair.Key)))
        {
            if (!findings.Graph.Best.Dag.Has(edge))
                _refitted.UnionWith([edge.From, edge.To]);
            else if (!earlier.Decided && findings.Verdicts.GetValueOrDefault(edge) is { Reason: null })
                _settled.UnionWith([edge.From, edge.To]);
        }

        return Kept().Count < before;
    }

    /// <summary>How the revised edges differ from the earlier ones, those that the knowledge states first.</summary>
    public EdgeChange[] Changes(CausalEdge[] revised)
    {
        var now = revised.ToDictionary(edge => new GraphEdge(edge.Source, edge.Effect));
        List<EdgeChange> changes = [];
        foreach (var (link, was) in _earlier)
        {
            GraphEdge same = new(_name(link.From), _name(link.To)), turned = new(same.To, same.From);
            if (now.Remove(turned, out var edge))
            {
                var reason = _forced.Has(link) ? EdgeChangeReason.Evidence : EdgeChangeReason.Cycle;
                changes.Add(
                    new(turned, EdgeChangeKind.Reversed, edge.FixedByKnowledge ? EdgeChangeReason.Knowledge : reason));
            }
            else if (!now.Remove(same, out edge))
            {
                changes.Add(new(same, EdgeChangeKind.Removed, EdgeChangeReason.Knowledge));
            }
            else if (edge.FixedByKnowledge && !was.FixedByKnowledge)
            {
                changes.Add(new(same, EdgeChangeKind.Settled, EdgeChangeReason.Knowledge));
            }
            else if (edge.Decided != was.Decided)
            {
                changes.Add(new(
                    same, edge.Decided ? EdgeChangeKind.Settled : EdgeChangeKind.Unsettled, EdgeChangeReason.Evidence));
            }
        }

        var added = now.Keys.Select(edge => new EdgeChange(edge, EdgeChangeKind.Added, EdgeChangeReason.Knowledge));
        return [.. changes.Concat(added).OrderBy(change => (change.Reason, change.Kind))
            .ThenBy(change => change.Edge.From, StringComparer.Ordinal)
            .ThenBy(change => change.Edge.To, StringComparer.Ordinal)];
    }

    private bool Allows(Link edge) => Rules.Allows(edge.From, edge.To);

    private bool IsFixed(Link edge) => !Allows(edge.Reversed);

    /// <summary>Whether an edge's figures are void. A faint and unsure one claims too little to test again.</summary>
    private bool IsReopened(Link edge) => _earlier[edge] switch
    {
        { Lag: > 0 } => _refitted.Contains(edge.To) || Rules.Requires(edge.From, edge.To),
        _ when IsFixed(edge) => true,
        var was when was.IsFaint() && was.Belief() != Prominence.Believable => false,
        var was =>
            _refitted.Overlaps([edge.From, edge.To]) || (!was.Decided && _settled.Overlaps([edge.From, edge.To])),
    };
}
