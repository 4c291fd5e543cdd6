using Divot.Graph.Execution;
using Divot.Graph.Independence;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Scoring;

/// <summary>
/// Which way arrows tend to point in recorded tables, where the mechanisms' shapes are a poor guide: an effect depends
/// on more of the other columns than its cause does, and has heavier tails. It chooses the better guess and casts
/// doubt, but never counts towards deciding an arrow: the score errs the same way on ratings, so the two together would
/// decide arrows that the data leave open.
/// </summary>
internal sealed class DirectionPrior
{
    /// <summary>Beyond this, kurtosis tells of outliers and not of the column.</summary>
    private const double TailLimit = 0.5;

    /// <summary>Ratings and small counts are effects about as often as columns with tails this heavy.</summary>
    private const double OrdinalTail = 0.25;

    /// <summary>A dependence counts by half where its log p-value is minus this.</summary>
    private const double ClearDependence = 15;

    /// <summary>
    /// The share is estimated from this many columns, which are a fair sample in the canonical order.
    /// </summary>
    private const int ReferenceColumns = 50;

    /// <summary>Where a smaller share of all pairs is dependent, colliders show well and the lean costs less.</summary>
    private const double TangledDependence = 0.3;

    /// <summary>A table with fewer repeated values than this is finely measured, and has no lean.</summary>
    private const double ChanceRepeats = 0.1;

    /// <summary>The nats that the lean costs in 1,000 rows. They grow as a score's standard error does.</summary>
    private static readonly Weights Nats = new(Dependence: 60, Tail: 30);

    /// <summary>
    /// The standard errors that it takes from a margin. Tails count for more here, since heavy ones mislead the score.
    /// </summary>
    private static readonly Weights StandardErrors = new(Dependence: 12, Tail: 20);

    private readonly PreparedTable _table;

    /// <summary>From 0 to 1: the square of the share of cells that repeat a value of their column.</summary>
    private readonly double _coarseness;

    private readonly double[] _dependences;
    private readonly double[] _tails;
    private readonly double _costScale;

    private DirectionPrior(PreparedTable table, double coarseness, double[] dependences, double[] tails)
    {
        (_table, _coarseness, _dependences, _tails) = (table, coarseness, dependences, tails);
        double tangle = Math.Min(1, dependences.Average() / TangledDependence);
        _costScale = Math.Sqrt(table.Rows / 1000.0) * tangle * tangle;
    }

    /// <summary>No lean either way.</summary>
    public static DirectionPrior Flat(PreparedTable table) =>
        new(table, 0, new double[table.Count], new double[table.Count]);

    public static DirectionPrior Of(PreparedTable table, Workers workers)
    {
        double share = workers.Map(table.Observed, v => RepeatShare(table.Columns[v])).Average();
        if (share < ChanceRepeats)
            return Flat(table);

        var tester = new GcmTester(table, workers);
        int[] reference = Indices.Below(Math.Min(ReferenceColumns, table.Observed));
        double Dependence(int a, int b)
        {
            double evidence = -tester.LogPValue(Math.Min(a, b), Math.Max(a, b), []);
            return evidence / (evidence + ClearDependence);
        }

        double[] dependences = workers.Map(table.Observed, v => reference.Without(v).Average(u => Dependence(v, u)));
        return new DirectionPrior(table, share * share, dependences, Array.ConvertAll(table.Columns, Tail));
    }

    /// <summary>The standard errors to take from an arrow's margin.</summary>
    public double Doubt(int cause, int effect) => Against(cause, effect, StandardErrors);

    /// <summary>
    /// What a module's arrows cost, in nats. A skipped answer does not cause the question that gates it.
    /// </summary>
    public double Cost(int child, int[] parents)
    {
        double cost = 0;
        foreach (int parent in parents)
        {
            cost += parent < _table.Observed && _table.Columns[parent].Source.Gate == _table.Columns[child].Name
                ? _table.Rows
                : _costScale * Against(parent, child, Nats);
        }

        return cost;
    }

    /// <summary>How far the lean is against an arrow; zero if it is for it.</summary>
    private double Against(int cause, int effect, Weights weights)
    {
        if (cause >= _table.Observed)
            return 0;

        double dependence = _dependences[cause] - _dependences[effect], tail = _tails[cause] - _tails[effect];
        return _coarseness * Math.Max(0, weights.Dependence * dependence + weights.Tail * tail);
    }

    private static double RepeatShare(PreparedColumn column)
    {
        float[] present = Array.FindAll(column.Values, value => !float.IsNaN(value));
        return 1 - present.Distinct().Count() / (double)Math.Max(1, present.Length);
    }

    private static double Tail(PreparedColumn column)
    {
        if (column.IsDiscrete)
            return column.Type == ColumnType.Ordinal ? OrdinalTail : 0;

        double excess = column.Values.Where(value => !float.IsNaN(value) && value != column.Pile)
            .Select(value => (double)value)
            .PopulationKurtosis();
        return double.IsFinite(excess) ? Math.Clamp(Math.Log(1 + excess / 3), -TailLimit, TailLimit) : 0;
    }

    /// <param name="Dependence">The weight of the share of the other columns that a column depends on.</param>
    /// <param name="Tail">The weight of the log of a column's kurtosis over the Gaussian's.</param>
    private sealed record Weights(double Dependence, double Tail);
}
