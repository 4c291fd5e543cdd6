using Divot.Graph.Constraints;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;

namespace Divot.Graph.Orientation;

/// <summary>
/// Finds rivals of one winner where no proof is affordable. A rival that scores as well may differ from the winner far
/// from the edge, so besides the edge's region it tries the winner's equivalence class.
/// </summary>
internal sealed class RivalSearch
{
    private readonly NumberedDag _winner;
    private readonly LocalSearch _local;
    private readonly EdgeRules _rules;
    private readonly int[][] _neighbours;
    private readonly int[][] _reversibleNeighbours;

    public RivalSearch(NumberedDag winner, LocalSearch local, EdgeRules rules)
    {
        _winner = winner;
        _local = local;
        _rules = rules;
        _neighbours = winner.Neighbours();
        _reversibleNeighbours = new NumberedDag(EquivalenceClass.ReversibleParents(winner)).Neighbours();
    }

    /// <summary>Good graphs with an edge reversed; none if knowledge rules that out.</summary>
    public List<NumberedDag> For(Link edge)
    {
        var rivals = _local.Rivals(_winner, _neighbours, edge);
        if (rivals.Count == 0 || !_reversibleNeighbours[edge.To].Has(edge.From))
            return rivals;

        var turns = EquivalenceClass.TurnsFrom(_winner, _reversibleNeighbours, edge.To);
        return turns.TrueForAll(link => _rules.Allows(link.To, link.From))
            ? [.. rivals, _winner.Reversing(turns)]
            : rivals;
    }
}
