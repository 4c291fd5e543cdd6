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
        var place = new int[dag.Count];
        var placedNeighbours = new int[dag.Count];
        List<List<Link>> turns = [];
        for (int first = 0; first < dag.Count; first++)
        {
            if (place[first] > 0 || neighbours[first].Length == 0)
                continue;

            // Maximum cardinality search orients a chordal graph without making a collider.
            int[] members = Walk(neighbours, first).Reached.SortedBy(v => Walk(neighbours, v).TotalDistance);
            List<Link> wrong = [];
            for (int count = 1; count <= members.Length; count++)
            {
                int next = -1;
                foreach (int v in members)
                    next = place[v] == 0 && (next < 0 || placedNeighbours[v] > placedNeighbours[next]) ? v : next;
                place[next] = count;
                foreach (int other in neighbours[next])
                {
                    placedNeighbours[other]++;
                    if (place[other] == 0 && dag[next].Has(other))
                        wrong.Add(new Link(other, next));
                }
            }

            turns.Add(wrong);
        }

        return turns;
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
