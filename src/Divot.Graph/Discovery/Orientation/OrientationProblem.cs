using System.Numerics;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Orientation;

/// <summary>What is settled about one free edge of an <see cref="OrientationProblem"/>.</summary>
internal enum Turn : byte
{
    Open,
    Kept,
    Reversed,
}

/// <summary>
/// One parent set that a node may have: a bit for each of its free edges, set where that edge is reversed.
/// </summary>
internal readonly record struct Choice(uint Reversed, double Cost);

/// <summary>
/// The orientations that differ from a given DAG only in some free edges, with the cost of every choice at the nodes
/// that those edges touch. Nodes and edges are numbered within the problem. An answer settles every edge.
/// </summary>
internal sealed class OrientationProblem
{
    /// <summary>Where choices are limited, a node with at most this many free edges still gets them all.</summary>
    private const int FullChoiceEdges = 4;

    /// <summary>
    /// Where choices are limited, a node may trade a parent for a child if there are at most this many such pairs.
    /// </summary>
    private const int MaxTrades = 16;

    private readonly NumberedDag _dag;
    private readonly List<Link> _free;
    private readonly int[] _variables = [];

    public OrientationProblem(NumberedDag dag, List<Link> free)
    {
        _dag = dag;
        _free = free;
        foreach (var edge in free)
            _variables = _variables.With(edge.From).With(edge.To);
        Edges = new Link[free.Count];
        EdgesAt = new int[Nodes][];
        Array.Fill(EdgesAt, []);
        for (int edge = 0; edge < Edges.Length; edge++)
        {
            var (from, to) = Edges[edge] = new Link(
                Array.BinarySearch(_variables, free[edge].From), Array.BinarySearch(_variables, free[edge].To));
            (EdgesAt[from], EdgesAt[to]) = (EdgesAt[from].With(edge), EdgesAt[to].With(edge));
        }

        Choices = new Choice[Nodes][];
    }

    public int Nodes => _variables.Length;

    /// <summary>The free edges as the given DAG has them.</summary>
    public Link[] Edges { get; }

    /// <summary>Each node's free edges, in the order of the bits of its choices.</summary>
    public int[][] EdgesAt { get; }

    /// <summary>Each node's choices, by rising bits.</summary>
    public Choice[][] Choices { get; }

    /// <summary>The paths between nodes along edges that are not free.</summary>
    public Reachability FixedPaths { get; private set; } = new(0);

    /// <summary>The modules that a full table of choices holds.</summary>
    public double FullSize
    {
        get
        {
            double size = 0;
            foreach (int[] edges in EdgesAt)
                size += Math.ScaleB(1, edges.Length);
            return size;
        }
    }

    /// <summary>
    /// Prices the choices: all of them or, where <paramref name="limited"/>, those near the given DAG's at nodes with
    /// many free edges.
    /// </summary>
    public OrientationProblem Price(ModuleCost cost, bool limited, Workers workers)
    {
        List<int> nodes = [], places = [];
        for (int node = 0; node < Nodes; node++)
        {
            int[] masks = limited && EdgesAt[node].Length > FullChoiceEdges
                ? NearbyChoices(node)
                : Indices.Below(1 << EdgesAt[node].Length);
            Choices[node] = new Choice[masks.Length];
            for (int place = 0; place < masks.Length; place++)
            {
                Choices[node][place] = new Choice((uint)masks[place], 0);
                nodes.Add(node);
                places.Add(place);
            }
        }

        workers.For(nodes.Count, i =>
        {
            ref var choice = ref Choices[nodes[i]][places[i]];
            choice = choice with { Cost = cost(_variables[nodes[i]], Parents(nodes[i], choice.Reversed)) };
        }, 0.5);
        FixedPaths = FindFixedPaths();
        return this;
    }

    public Link Directed(int edge, Turn turn) => turn == Turn.Reversed ? Edges[edge].Reversed : Edges[edge];

    /// <summary>The cost of an answer; infinite if some node lacks the choice.</summary>
    public double Cost(Turn[] answer)
    {
        double total = 0;
        for (int node = 0; node < Nodes; node++)
        {
            uint bits = Bits(node, answer, Turn.Reversed);
            var choices = Choices[node];
            int place = choices.Length == 1L << EdgesAt[node].Length
                ? (int)bits
                : Array.FindIndex(choices, choice => choice.Reversed == bits);
            total += place < 0 ? double.PositiveInfinity : choices[place].Cost;
        }

        return total;
    }

    /// <summary>A bit for each of a node's free edges that has the given turn.</summary>
    public uint Bits(int node, Turn[] turns, Turn turn)
    {
        uint bits = 0;
        int[] edges = EdgesAt[node];
        for (int slot = 0; slot < edges.Length; slot++)
            bits |= turns[edges[slot]] == turn ? 1u << slot : 0;
        return bits;
    }

    /// <summary>The fixed paths together with the settled edges, or null if they form a cycle.</summary>
    public Reachability? PathsWith(Turn[] turns)
    {
        var paths = new Reachability(FixedPaths);
        for (int edge = 0; edge < turns.Length; edge++)
        {
            if (turns[edge] != Turn.Open && !paths.TryAdd(Directed(edge, turns[edge])))
                return null;
        }

        return paths;
    }

    /// <summary>How a graph with the same skeleton turns the free edges.</summary>
    public Turn[] TurnsOf(NumberedDag dag)
    {
        var turns = new Turn[Edges.Length];
        for (int edge = 0; edge < turns.Length; edge++)
            turns[edge] = dag.Has(_free[edge]) ? Turn.Kept : Turn.Reversed;
        return turns;
    }

    /// <summary>Turns the free edges of a graph with the same skeleton as an answer says.</summary>
    public NumberedDag Apply(Turn[] answer, NumberedDag dag)
    {
        List<Link> wrong = [];
        for (int edge = 0; edge < answer.Length; edge++)
        {
            var unwanted = answer[edge] == Turn.Kept ? _free[edge].Reversed : _free[edge];
            if (dag.Has(unwanted))
                wrong.Add(unwanted);
        }

        return dag.Reversing(wrong);
    }

    /// <summary>The number of the free edge between two variables, or -1.</summary>
    public int Find(Link link) => _free.FindIndex(edge => edge.Undirected == link.Undirected);

    private int[] Parents(int node, uint reversed)
    {
        int[] parents = _dag[_variables[node]];
        for (; reversed != 0; reversed &= reversed - 1)
        {
            var edge = _free[EdgesAt[node][BitOperations.TrailingZeroCount(reversed)]];
            parents = edge.To == _variables[node] ? parents.Without(edge.From) : parents.With(edge.To);
        }

        return parents;
    }

    /// <summary>
    /// No change, one edge reversed, or a parent traded for a child, as when a path through the node is reversed.
    /// </summary>
    private int[] NearbyChoices(int node)
    {
        int[] edges = EdgesAt[node], masks = [0];
        int[] inward = Indices.Where(edges.Length, slot => Edges[edges[slot]].To == node);
        bool trades = inward.Length * (edges.Length - inward.Length) <= MaxTrades;
        for (int slot = 0; slot < edges.Length; slot++)
        {
            masks = masks.With(1 << slot);
            foreach (int other in trades && !inward.Has(slot) ? inward : [])
                masks = masks.With(1 << slot | 1 << other);
        }

        return masks;
    }

    private Reachability FindFixedPaths()
    {
        var rest = _dag;
        for (int node = 0; node < Nodes; node++)
        {
            int child = _variables[node];
            rest = rest.With(child, rest[child].Keep(parent => !_free.Contains(new Link(parent, child))));
        }

        var paths = new Reachability(Nodes);
        for (int node = 0; node < Nodes; node++)
        {
            bool[] ancestors = rest.Ancestors(_variables[node]);
            for (int other = 0; other < Nodes; other++)
            {
                if (ancestors[_variables[other]])
                    paths.TryAdd(new Link(other, node));
            }
        }

        return paths;
    }
}
