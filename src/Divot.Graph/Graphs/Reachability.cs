namespace Divot.Graph.Graphs;

/// <summary>Which nodes lead to which in an acyclic graph that grows by one edge at a time.</summary>
internal sealed class Reachability
{
    private readonly int _count;
    private readonly int _words;
    private readonly ulong[] _bits;

    public Reachability(int count)
    {
        _count = count;
        _words = (count + 63) / 64;
        _bits = new ulong[count * _words];
        for (int node = 0; node < count; node++)
            _bits[node * _words + node / 64] = 1UL << (node % 64);
    }

    public Reachability(Reachability other)
    {
        _count = other._count;
        _words = other._words;
        _bits = (ulong[])other._bits.Clone();
    }

    /// <summary>Whether a path leads from one node to the other. Every node reaches itself.</summary>
    public bool Reaches(int from, int to) => (_bits[from * _words + (to >> 6)] >> to & 1) != 0;

    /// <summary>Adds an edge, unless it would close a cycle.</summary>
    public bool TryAdd(Link edge)
    {
        if (Reaches(edge.To, edge.From))
            return false;

        for (int node = 0; node < _count; node++)
        {
            if (!Reaches(node, edge.From) || Reaches(node, edge.To))
                continue;
            for (int word = 0; word < _words; word++)
                _bits[node * _words + word] |= _bits[edge.To * _words + word];
        }

        return true;
    }
}
