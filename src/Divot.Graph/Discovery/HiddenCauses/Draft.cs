using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Screening;

namespace Divot.Graph.HiddenCauses;

/// <summary>A hidden cause's value in each row.</summary>
/// <param name="Drawn">
/// Drawn at random. The best estimate would not do as a parent: it holds each column's own noise, and so makes
/// colliders.
/// </param>
/// <param name="Estimates">The best estimates.</param>
/// <param name="Information">What a fit that is given the draw must pay for it.</param>
/// <param name="Law">How it is distributed.</param>
internal sealed record HiddenValues(double[] Drawn, double[] Estimates, double Information, IHiddenLaw Law);

/// <summary>One draw of a hidden cause, as columns.</summary>
/// <param name="Variable">Its number. In a time series, its past values have the next numbers.</param>
/// <param name="Columns">The draw, and the estimates at each lag.</param>
/// <param name="Values">The same as numbers.</param>
internal sealed record DrawnCause(int Variable, PreparedColumn[] Columns, HiddenValues Values)
{
    public static DrawnCause Of(PreparedTable table, int variable, HiddenValues values)
    {
        string name = Wording.Invariant($"hidden cause {1 + (variable - table.Count) / (1 + table.Lags)}");
        var quantity = new ScreenedColumn(name, ColumnType.Continuous, [], null) { Role = ColumnRole.Hidden };
        var source = values.Law is not HiddenStates { Grid: null, Count: var kinds } ? quantity : quantity with
        {
            Type = ColumnType.Categorical,
            Levels = [.. Enumerable.Range(1, kinds).Select(kind => Wording.Number(kind))],
        };
        var past = Enumerable.Range(1, table.Lags).Select(lag => TablePreparation.Added(
            table, quantity with { Name = LagNames.Of(name, lag), Lag = lag }, table.Earlier(values.Estimates, lag)));
        var present = TablePreparation.Added(table, source, values.Drawn) with { Estimates = values.Estimates };
        var columns =
            past.Prepend(present).Select(column => column with { ActsLinearly = values.Law is GaussianFactors });
        return new DrawnCause(variable, [.. columns], values);
    }
}

/// <summary>Causes, numbered after the table's variables, and a graph with them.</summary>
internal sealed record Draft(DrawnCause[] Causes, NumberedDag Dag)
{
    public const int MaxCauses = 6;

    /// <summary>A cause of fewer columns cannot be told from edges among them in this way.</summary>
    public const int LeastEffects = 3;

    /// <summary>
    /// Causes are drawn under a rough model, which leaves a bound on the cost about this many nats per row too high.
    /// </summary>
    public const double Slack = 0.04;

    public IEnumerable<PreparedColumn> Columns => Causes.SelectMany(cause => cause.Columns);

    public bool ActsLinearly => Causes[0].Columns[0].ActsLinearly;

    public double Information => Causes.Sum(cause => cause.Values.Information);
}
