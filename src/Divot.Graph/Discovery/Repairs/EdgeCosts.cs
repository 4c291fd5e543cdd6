using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Scoring;

namespace Divot.Graph.Repairs;

/// <summary>The nats that a variable's parents must gain for their edges to be drawn.</summary>
internal sealed class EdgeCosts(ModuleCache modules)
{
    /// <summary>An edge costs this many nats times the log of the rows, much as a parameter does in BIC.</summary>
    private const double RowCharge = 0.65;

    /// <summary>Between two variables with unordered levels there is no shape to get wrong, so it costs less.</summary>
    private const double NominalRowCharge = 0.45;

    /// <summary>
    /// And this many times the log of the odds against it, as in extended BIC: more candidates give more flukes.
    /// </summary>
    private const double VariableCharge = 0.8;

    /// <summary>
    /// And this much per row, or in a long table edges would be added only to mend a mechanism's small misfit.
    /// </summary>
    private const double TrifleGain = 0.0025;

    /// <summary>And, beside a rating, up to this share of what the rating tells of the edge's ends.</summary>
    private const double LeakShare = 0.2;

    private PreparedTable Table => modules.Table;

    /// <summary>About what one edge costs.</summary>
    public double Typical => OfPlace(1, Table.Rows, RowCharge) + TrifleGain * Table.Rows;

    /// <summary>A candidate that shows this many nats to a screen may turn out to pay for its edge.</summary>
    public double Promising => 0.4 * Typical;

    /// <summary>What an edge from a linear hidden cause costs: half, as it is a slope and not a curve.</summary>
    public double OfLoading => Typical / 2;

    /// <summary>What the repair minimises: the modules' scores summed over the rows, and the edges' costs.</summary>
    public double WithScores(NumberedDag dag) =>
        Indices.Below(dag.Count).Sum(v => modules.Cost(v, dag[v]) + Of(v, dag[v], Table.Rows));

    /// <summary>The cost of all of a variable's parents, where their gain is counted on so many rows.</summary>
    public double Of(int child, int[] parents, int rows)
    {
        double cost = 0;
        rows = (int)(rows * Table.UsualShare(child));
        foreach (var (place, parent) in parents.Index())
        {
            if (Table.Columns[parent].ActsLinearly)
                cost += OfLoading;
            else if (AreNominal(parent, child))
                cost += OfPlace(place + 1, rows, NominalRowCharge);
            else
                cost += OfPlace(place + 1, rows, RowCharge) + TrifleGain * rows * RoomForMisfit(parent, child);
        }

        foreach (int rating in parents.Keep(v => v < Table.Observed && Table.Columns[v].Type == ColumnType.Ordinal))
            cost += rows * parents.Without(rating).Sum(other => Leak(other, rating, child));
        return cost;
    }

    /// <summary>
    /// A rating may be a coarse record of a finer cause. Holding it fixed then leaves its neighbours slightly linked.
    /// </summary>
    private double Leak(int neighbour, int rating, int child) =>
        LeakShare * Math.Max(0, Math.Min(modules.Information(rating, child), modules.Information(rating, neighbour)));

    private double OfPlace(int place, int rows, double rowCharge)
    {
        double odds = (Table.Observed - place) / (double)place;
        return rowCharge * Math.Log(Math.Max(rows, 1)) + VariableCharge * Math.Log(Math.Max(odds, 0.5));
    }

    private bool AreNominal(int a, int b) => Table.Columns[a].IsNominal && Table.Columns[b].IsNominal;

    /// <summary>From 0 to 1. A variable with a rare level has little information to gain, rightly or wrongly.</summary>
    private double RoomForMisfit(int a, int b) => Math.Min(Information(a), Information(b));

    private double Information(int variable) =>
        Table.Columns[variable].IsDiscrete ? Math.Min(1, modules[variable, []].Score / Math.Log(2)) : 1;
}
