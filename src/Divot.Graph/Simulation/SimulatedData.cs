namespace Divot.Graph;

/// <summary>A simulated table and the graph that made it.</summary>
public sealed class SimulatedData
{
    internal SimulatedData(Table table, CausalGraph truth)
    {
        Table = table;
        Truth = truth;
    }

    /// <summary>The table. Its names, column order and variances say nothing about the causal order.</summary>
    public Table Table { get; }

    /// <summary>The true graph among the table's columns, with any hidden causes beside it.</summary>
    public CausalGraph Truth { get; }
}
