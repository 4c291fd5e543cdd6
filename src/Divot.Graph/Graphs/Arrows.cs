namespace Divot.Graph.Graphs;

/// <summary>The directed edges of a graph, by the variables' positions.</summary>
internal sealed class Arrows
{
    public Arrows(CausalGraph graph, IReadOnlyList<string> variables)
    {
        var positions = Positions(variables);
        Parents = [.. variables.Select(_ => new List<int>())];
        Children = [.. variables.Select(_ => new List<int>())];
        foreach (var edge in graph.Edges.Where(edge => edge.Directed))
        {
            Parents[positions[edge.To]].Add(positions[edge.From]);
            Children[positions[edge.From]].Add(positions[edge.To]);
        }
    }

    public List<int>[] Parents { get; }

    public List<int>[] Children { get; }

    public static Dictionary<string, int> Positions(IReadOnlyList<string> variables)
    {
        var positions = new Dictionary<string, int>(variables.Count);
        foreach (string name in variables)
            positions.Add(name, positions.Count);
        return positions;
    }

    public bool HasCycle()
    {
        int[] waiting = Array.ConvertAll(Parents, parents => parents.Count);
        var ready = new Stack<int>(Enumerable.Range(0, waiting.Length).Where(node => waiting[node] == 0));
        while (ready.TryPop(out int node))
        {
            foreach (int child in Children[node])
            {
                if (--waiting[child] == 0)
                    ready.Push(child);
            }
        }

        return Array.Exists(waiting, count => count > 0);
    }
}
