using Divot.Graph.Indexing;

namespace Divot.Graph.Graphs;

/// <summary>The DAGs that imply the same independences as a given one, and so tie on linear Gaussian data.</summary>
internal static class EquivalenceClass
{
    /// <summary>For each variable, the parents whose edge some equivalent DAG reverses (Chickering 1995).</summary>
    public static int[][] ReversibleParents(NumberedDag dag)
    {
        var reversible = new int[dag.Count][];
        var depth = new int[dag.Count];
        for (int v = 0; v < dag.Count; v++)
            Label(v);
        return reversible;

        void Label(int child)
        {
            if (reversible[child] is not null)
                return;

            int[] parents = reversible[child] = dag[child];
            int last = -1;
            foreach (int parent in parents)
            {
                Label(parent);
                if (depth[parent] >= depth[child])
                    (depth[child], last) = (depth[parent] + 1, parent);
            }

            if (last < 0)
                return;

            // The latest parent settles all the edges: a collider or a compelled chain through it compels every one.
            int[] compelled = dag[last].Keep(v => !reversible[last].Has(v));
            bool allCompelled = compelled.Keep(v => !parents.Has(v)).Length > 0
                || parents.Keep(v => v != last && !dag[last].Has(v)).Length > 0;
            reversible[child] = allCompelled ? [] : parents.Keep(v => !compelled.Has(v));
        }
    }

    /// <summary>
    /// For each connected set of reversible edges, the edges to reverse so that they all lead away from its most
    /// central variable. That member of the class shares the most directions with the others: exactly in a tree, and
    /// nearly elsewhere.
    /// </summary>
    public static List<List<Link>> TurnsToCentre(NumberedDag dag)
    {
        int[][] neighbours = new NumberedDag(ReversibleParents(dag)).Neighbours();
        var met = new bool[dag.Count];
        List<List<Link>> turns = [];
        for (int first = 0; first < dag.Count; first++)
        {
            if (met[first] || neighbours[first].Length == 0)
                continue;

            int[] members = Walk(neighbours, first).Reached.SortedBy(v => Walk(neighbours, v).TotalDistance);
            foreach (int member in members)
                met[member] = true;
            turns.Add(TurnsFromFirst(dag, neighbours, members));
        }

        return turns;
    }

    /// <summary>The edges to reverse for an equivalent DAG whose reversible edges lead away from a variable.</summary>
    /// <param name="dag">The graph.</param>
    /// <param name="neighbours">Each variable's neighbours along reversible edges.</param>
    /// <param name="source">The variable.</param>
    public static List<Link> TurnsFrom(NumberedDag dag, int[][] neighbours, int source) =>
        TurnsFromFirst(dag, neighbours, Walk(neighbours, source).Reached);

    /// <summary>
    /// Maximum cardinality search, which orients a chordal graph without making a collider. Earlier members win ties.
    /// </summary>
    private static List<Link> TurnsFromFirst(NumberedDag dag, int[][] neighbours, int[] members)
    {
        int[] rank = new int[dag.Count], placedNeighbours = new int[dag.Count];
        for (int i = 0; i < members.Length; i++)
            rank[members[i]] = i;
        var placed = new bool[dag.Count];
        var waiting = new PriorityQueue<int, long>();
        waiting.Enqueue(members[0], 0);
        List<Link> wrong = [];
        while (waiting.TryDequeue(out int next, out _))
        {
            if (placed[next])
                continue;
            placed[next] = true;
            foreach (int other in neighbours[next].Keep(v => !placed[v]))
            {
                waiting.Enqueue(other, rank[other] - (long)++placedNeighbours[other] * members.Length);
                if (dag[next].Has(other))
                    wrong.Add(new Link(other, next));
            }
        }

        return wrong;
    }

    private static (int[] Reached, int TotalDistance) Walk(int[][] neighbours, int start)
    {
        List<int> reached = [start];
        var steps = new int[neighbours.Length];
        int total = 0;
        for (int i = 0; i < reached.Count; i++)
        {
            foreach (int next in neighbours[reached[i]])
            {
                if (next == start || steps[next] > 0)
                    continue;
                total += steps[next] = steps[reached[i]] + 1;
                reached.Add(next);
            }
        }

        return ([.. reached], total);
    }
}
