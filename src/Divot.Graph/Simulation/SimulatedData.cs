namespace Divot.Graph;

/// <summary>A simulated table and the graph that made it.</summary>
public sealed class SimulatedData
{
    internal SimulatedData(Table table, CausalGraph truth, IReadOnlyList<GraphEdge> confoundedPairs)
    {
        Table = table;
        Truth = truth;
        ConfoundedPairs = confoundedPairs;
    }

    /// <summary>The table. Its names, column order and variances say nothing about the causal order.</summary>
    public Table Table { get; }

    /// <summary>The true graph among the table's columns. Hidden causes are not in it.</summary>
    public CausalGraph Truth { get; }

    /// <summary>The two columns that each hidden cause acts on, as an undirected edge.</summary>
    internal IReadOnlyList<GraphEdge> ConfoundedPairs { get; }
}
