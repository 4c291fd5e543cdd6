using Divot.Graph.Indexing;

namespace Divot.Graph.Graphs;

/// <summary>An edge between numbered variables. In a skeleton, <paramref name="From"/> is the smaller number.</summary>
internal readonly record struct Link(int From, int To)
{
    public Link Reversed => new(To, From);

    public Link Undirected => From < To ? this : Reversed;

    // The generated text would print the two links above, and theirs, without end.
    public override string ToString() => $"{From} -> {To}";
}

/// <summary>A directed graph over numbered variables, held as each one's rising parents. It never changes.</summary>
internal sealed class NumberedDag(int[][] parents)
{
    public int Count => parents.Length;

    public int[] this[int child] => parents[child];

    public static NumberedDag Of(int count, IEnumerable<Link> edges)
    {
        var parents = new int[count][];
        Array.Fill(parents, []);
        foreach (var edge in edges)
            parents[edge.To] = parents[edge.To].With(edge.From);
        return new NumberedDag(parents);
    }

    /// <summary>The edges in turn, each reversed if it would close a cycle.</summary>
    public static NumberedDag Acyclic(int count, IEnumerable<Link> edges)
    {
        var paths = new Reachability(count);
        Link Added(Link edge) => paths.TryAdd(edge) ? edge : edge.Reversed;
        return Of(count, edges.Select(Added));
    }

    public List<Link> Edges()
    {
        List<Link> edges = [];
        for (int child = 0; child < Count; child++)
        {
            foreach (int parent in parents[child])
                edges.Add(new Link(parent, child));
        }

        return edges;
    }

    public bool Has(Link edge) => parents[edge.To].Has(edge.From);

    /// <summary>The parents of an edge's two ends, which the cost of reversing it follows.</summary>
    public int ParentsAt(Link edge) => parents[edge.From].Length + parents[edge.To].Length;

    /// <summary>Each variable's parents and children together.</summary>
    public int[][] Neighbours()
    {
        var neighbours = (int[][])parents.Clone();
        foreach (var edge in Edges())
            neighbours[edge.From] = neighbours[edge.From].With(edge.To);
        return neighbours;
    }

    public NumberedDag Without(Link edge) => With(edge.To, parents[edge.To].Without(edge.From));

    public NumberedDag With(int child, int[] newParents)
    {
        var copy = (int[][])parents.Clone();
        copy[child] = newParents;
        return new NumberedDag(copy);
    }

    /// <summary>This graph with further variables, which have no edges.</summary>
    public NumberedDag Widened(int count) => new([.. parents, .. Enumerable.Repeat<int[]>([], count - Count)]);

    /// <summary>This graph with the given children's parents taken from another. It may have a cycle.</summary>
    public NumberedDag With(int[] children, NumberedDag source)
    {
        var copy = (int[][])parents.Clone();
        foreach (int child in children)
            copy[child] = source[child];
        return new NumberedDag(copy);
    }

    /// <summary>This graph with some of its edges reversed. It may have a cycle.</summary>
    public NumberedDag Reversing(List<Link> edges)
    {
        var copy = (int[][])parents.Clone();
        foreach (var (from, to) in edges)
            (copy[to], copy[from]) = (copy[to].Without(from), copy[from].With(to));
        return new NumberedDag(copy);
    }

    /// <summary>The variables whose parents differ in the other graph.</summary>
    public int[] Differences(NumberedDag other)
    {
        List<int> children = [];
        for (int child = 0; child < Count; child++)
        {
            if (parents[child] != other[child] && !parents[child].SameAs(other[child]))
                children.Add(child);
        }

        return [.. children];
    }

    /// <summary>The differences, parted into groups such that no changed edge joins two of them.</summary>
    public List<int[]> SeparateDifferences(NumberedDag other)
    {
        int[] changed = Differences(other);
        var changes = Of(Count, EdgesNotIn(other).Concat(other.EdgesNotIn(this)).Where(e => changed.Has(e.From)));
        return changes.ConnectedParts().ConvertAll(part => part.Keep(changed.Has)).FindAll(part => part.Length > 0);
    }

    /// <summary>The sets of variables that are joined by links, each rising.</summary>
    public List<int[]> ConnectedParts()
    {
        List<int[]> parts = [];
        var neighbours = Neighbours();
        var seen = new bool[Count];
        for (int first = 0; first < Count; first++)
        {
            List<int> members = seen[first] ? [] : [first];
            seen[first] = true;
            for (int i = 0; i < members.Count; i++)
            {
                foreach (int other in neighbours[members[i]].Keep(v => !seen[v]))
                {
                    members.Add(other);
                    seen[other] = true;
                }
            }

            if (members.Count > 0)
                parts.Add(members.ToArray().SortedBy(v => v));
        }

        return parts;
    }

    /// <summary>The edges that the other graph reverses or lacks.</summary>
    public IEnumerable<Link> EdgesNotIn(NumberedDag other) => Differences(other).SelectMany(child =>
        parents[child].Keep(parent => !other[child].Has(parent)).Select(parent => new Link(parent, child)));

    /// <summary>How many more edges the other graph has.</summary>
    public int LinksAdded(NumberedDag other) =>
        Differences(other).Sum(child => other[child].Length - parents[child].Length);

    public bool IsAcyclic()
    {
        bool[] entered = new bool[Count], cleared = new bool[Count];
        return Array.TrueForAll(Indices.Below(Count), Clear);

        bool Clear(int v)
        {
            if (entered[v])
                return cleared[v];
            entered[v] = true;
            foreach (int parent in parents[v])
            {
                if (!Clear(parent))
                    return false;
            }

            return cleared[v] = true;
        }
    }

    /// <summary>Marks a variable and everything that it leads to. The graph must be acyclic.</summary>
    public bool[] Descendants(int variable)
    {
        bool[] found = new bool[Count], seen = new bool[Count];
        found[variable] = seen[variable] = true;
        for (int v = 0; v < Count; v++)
            Visit(v);
        return found;

        bool Visit(int v)
        {
            if (!seen[v])
            {
                seen[v] = true;
                foreach (int parent in parents[v])
                    found[v] |= Visit(parent);
            }

            return found[v];
        }
    }

    /// <summary>Marks everything that leads to a variable; the variable itself only if it lies on a cycle.</summary>
    public bool[] Ancestors(int variable)
    {
        var found = new bool[Count];
        Visit(variable);
        return found;

        void Visit(int v)
        {
            foreach (int parent in parents[v])
            {
                if (!found[parent])
                {
                    found[parent] = true;
                    Visit(parent);
                }
            }
        }
    }

    /// <summary>
    /// The sets of edges to turn so that this one is reversed and no cycle forms: the effect moves just before the
    /// cause in the causal order, or the cause just after the effect. Without another path between them the two are
    /// one.
    /// </summary>
    public List<List<Link>> WaysToReverse(Link edge)
    {
        bool[] after = Descendants(edge.From), before = Ancestors(edge.To);
        List<Link> intoEffect = [], outOfCause = [edge];
        foreach (int parent in parents[edge.To])
        {
            if (after[parent])
                intoEffect.Add(new Link(parent, edge.To));
        }

        if (intoEffect.Count == 1)
            return [intoEffect];

        for (int child = 0; child < Count; child++)
        {
            if (before[child] && parents[child].Has(edge.From))
                outOfCause.Add(new Link(edge.From, child));
        }

        return [intoEffect, outOfCause];
    }
}
