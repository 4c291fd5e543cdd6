using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Models;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Estimates;

/// <summary>The rows on which one column's effect is estimated, and what the study's design does to them.</summary>
/// <param name="Rows">The rows.</param>
/// <param name="Weights">The weight of each of the table's rows.</param>
/// <param name="Clusters">For each of those, the rows that err together with it; null if they are independent.</param>
internal sealed record Frame(int[] Rows, double[] Weights, int[]? Clusters)
{
    /// <summary>Fewer groups than this say too little of other groups, and the interval is for these ones.</summary>
    public const int LeastGroups = 5;

    /// <summary>The groups whose levels are taken out of every column, if the cause varies within them.</summary>
    public int[]? Absorbed { get; init; }

    /// <summary>Whether the cause is given to whole groups, which are then all that there is to learn from.</summary>
    public bool IsByGroup { get; init; }

    /// <summary>What stands for the time: a level for each period, a trend, or nothing.</summary>
    public ParentBasis[] Time { get; init; } = [];

    public bool HasPeriods { get; init; }

    public int ClusterCount => Clusters is null ? Rows.Length : Rows.DistinctBy(row => Clusters[row]).Count();

    /// <param name="graph">The table and the study.</param>
    /// <param name="cause">The column whose variation is used.</param>
    /// <param name="outcome">The one that responds.</param>
    /// <param name="rows">The rows to use.</param>
    public static Frame Of(FittedGraph graph, int cause, int outcome, int[] rows)
    {
        var study = graph.Study;
        rows = rows.Keep(row => study.Weights[row] > 0);
        bool Varies(int[]? labels) =>
            labels is not null && Study.VariesWithin(graph.Table.Columns[cause].Values, labels, rows);
        bool isByGroup = study.Groups is not null && !Varies(study.Groups), hasPeriods = Varies(study.Periods);
        int[]? clusters = isByGroup || study.Groups?.Distinct().Count() >= LeastGroups ? study.Groups
            : study.FollowsOn(outcome) ? study.StretchOfRows()
            : null;
        float[] Indicator(int period) => Array.ConvertAll(study.Periods!, own => own == period ? 1f : 0);
        ParentBasis Periods() =>
            ParentBasis.Straight([.. study.Periods!.At(rows).Distinct().Skip(1).Select(Indicator)]);
        return new Frame(rows, study.Weights, clusters)
        {
            Absorbed = isByGroup ? null : study.Groups,
            IsByGroup = isByGroup,
            HasPeriods = hasPeriods,
            Time = hasPeriods ? [Periods()] : study.Time is { } time ? [ParentBasis.Of(time, null)] : [],
        };
    }

    public Frame Keeping(Func<int, bool> keep) => this with { Rows = Rows.Keep(keep) };

    /// <summary>For each of the table's rows, its share when each of these counts so much beside its weight.</summary>
    public double[] Shares(Func<int, double> count)
    {
        var shares = new double[Weights.Length];
        foreach (int row in Rows)
            shares[row] = Weights[row] * count(row);
        double total = shares.Sum();
        return Array.ConvertAll(shares, share => share == 0 ? 0 : share / total);
    }

    /// <summary>The mean of some values in each absorbed group; NaN for one that has none of the rows.</summary>
    public double[] GroupMeans(Func<int, double> valueAtPlace)
    {
        double[] sums = new double[Absorbed!.Max() + 1], weights = new double[sums.Length];
        for (int i = 0; i < Rows.Length; i++)
        {
            sums[Absorbed![Rows[i]]] += Weights[Rows[i]] * valueAtPlace(i);
            weights[Absorbed[Rows[i]]] += Weights[Rows[i]];
        }

        return [.. sums.Zip(weights, (sum, weight) => sum / weight)];
    }

    /// <summary>Readies columns on these rows for least squares: less their groups' levels, and weighted.</summary>
    public void TransformInPlace(ColumnBlock block)
    {
        using var scope = Workspace.Enter();
        var factors = ColumnBlock.Of([Array.ConvertAll(Rows, row => (float)Math.Sqrt(Weights[row]))], null);
        for (int j = 0; j < block.Columns; j++)
        {
            var column = block.Column(j);
            if (Absorbed is not null)
            {
                double before = MatrixKernels.Dot(column, column);
                double[] means = GroupMeans(i => column.Values[i]);
                for (int i = 0; i < Rows.Length; i++)
                    column.Values[i] -= (float)means[Absorbed[Rows[i]]];

                // What describes the groups leaves only rounding error, which a fit would blow up.
                if (MatrixKernels.Dot(column, column) < 1e-9 * before)
                    column.Values.Clear();
            }

            ColumnKernels.Multiply(column, factors, column);
        }
    }

    /// <summary>By the jackknife, since each cluster's residuals come from a fit without it.</summary>
    public double Covariance(Estimated a, Estimated b) =>
        MatrixKernels.Dot(ByCluster(a.Errors), ByCluster(b.Errors)) * (1 - 1.0 / ClusterCount);

    /// <summary>The degrees of freedom: fewer where a few clusters carry the estimate (Satterthwaite).</summary>
    public double Freedom(Estimated estimated)
    {
        double[] loads = ByCluster(Array.ConvertAll(estimated.Weights, weight => weight * weight));
        double effective = Math.Pow(loads.Sum(), 2) / MatrixKernels.Dot(loads, loads);
        return effective > 2 ? effective - 1 : 1;
    }

    private double[] ByCluster(double[] byRow)
    {
        if (Clusters is null)
            return byRow;

        var sums = new double[Clusters.Max() + 1];
        for (int row = 0; row < byRow.Length; row++)
            sums[Clusters[row]] += byRow[row];
        return sums;
    }
}
