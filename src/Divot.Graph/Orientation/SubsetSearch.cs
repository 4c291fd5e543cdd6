using System.Numerics;

namespace Divot.Graph.Orientation;

/// <summary>
/// Dynamic programming over the sets of nodes that can open a causal order (Silander and Myllymäki 2006).
/// Its work depends on the number of nodes alone, which suits small dense skeletons. It needs a full table of choices.
/// </summary>
internal sealed class SubsetSearch : IOrientationSearch
{
    private readonly OrientationProblem _problem;
    private readonly int[] _mustFollow;

    /// <summary>For each node and each set of earlier nodes, the node's choice.</summary>
    private readonly uint[][] _choiceAfter;

    public SubsetSearch(OrientationProblem problem)
    {
        _problem = problem;
        _mustFollow = new int[problem.Nodes];
        _choiceAfter = new uint[problem.Nodes][];
        for (int node = 0; node < problem.Nodes; node++)
        {
            uint[] table = _choiceAfter[node] = new uint[1 << problem.Nodes], bitOf = new uint[problem.Nodes];
            for (int slot = 0; slot < problem.EdgesAt[node].Length; slot++)
            {
                var (from, to) = problem.Edges[problem.EdgesAt[node][slot]];
                bitOf[from + to - node] = 1u << slot;
                table[0] |= to == node ? 1u << slot : 0;
            }

            for (int set = 1; set < table.Length; set++)
                table[set] = table[set & (set - 1)] ^ bitOf[BitOperations.TrailingZeroCount(set)];
            for (int other = 0; other < problem.Nodes; other++)
                _mustFollow[node] |= other != node && problem.FixedPaths.Reaches(other, node) ? 1 << other : 0;
        }
    }

    public SearchOutcome Best(Turn[] settled, Turn[]? known)
    {
        int[] mustFollow = [.. _mustFollow];
        for (int edge = 0; edge < settled.Length; edge++)
        {
            var (from, to) = _problem.Directed(edge, settled[edge]);
            mustFollow[to] |= settled[edge] == Turn.Open ? 0 : 1 << from;
        }

        var least = new double[1 << _problem.Nodes];
        var last = new byte[least.Length];
        for (int set = 1; set < least.Length; set++)
        {
            least[set] = double.PositiveInfinity;
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int node = BitOperations.TrailingZeroCount(rest), earlier = set ^ 1 << node;
                double cost = least[earlier] + _problem.Choices[node][_choiceAfter[node][earlier]].Cost;
                if (cost < least[set] && (mustFollow[node] & ~earlier) == 0)
                    (least[set], last[set]) = (cost, (byte)node);
            }
        }

        if (double.IsPositiveInfinity(least[^1]))
            return new SearchOutcome(null, Proven: true);

        var place = new int[_problem.Nodes];
        for (int set = least.Length - 1; set != 0; set ^= 1 << last[set])
            place[last[set]] = BitOperations.PopCount((uint)set);
        var answer = new Turn[settled.Length];
        for (int edge = 0; edge < answer.Length; edge++)
        {
            answer[edge] = place[_problem.Edges[edge].From] < place[_problem.Edges[edge].To]
                ? Turn.Kept
                : Turn.Reversed;
        }

        return new SearchOutcome(answer, Proven: true);
    }
}
