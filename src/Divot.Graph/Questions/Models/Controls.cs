using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;
using Divot.Graph.Regression;
using Divot.Graph.Rows;

namespace Divot.Graph.Models;

/// <summary>
/// The columns that a mechanism holds fixed beside its parents, so that it answers "what if" and not "what goes with".
/// They are each parent's mean in its group (Mundlak 1978), the time, and the noise of each earlier column that shares
/// a hidden cause with the child.
/// </summary>
internal sealed class Controls
{
    /// <summary>A category has no more levels than this. More periods get a trend.</summary>
    private const int MaxPeriods = 60;

    private readonly PreparedTable _table;
    private readonly List<PreparedColumn> _columns = [];
    private readonly int[][] _ofChild;

    /// <param name="skeleton">The graph, with its table.</param>
    /// <param name="study">The rows' design.</param>
    /// <param name="partners">The earlier columns that share a hidden cause with a column.</param>
    public Controls(Skeleton skeleton, Study study, Func<int, int[]> partners)
    {
        var (table, dag, bases) = (_table = skeleton.Problem.Table, skeleton.Start, skeleton.Scores.Bases);
        int[] rows = Indices.Below(table.Rows), own = Indices.Below(table.Observed);
        bool Varies(int v, int[]? labels) =>
            labels is not null && Study.VariesWithin(table.Columns[v].Values, labels, rows);
        var means = Array.ConvertAll(own, v => new Lazy<int[]>(() => Varies(v, study.Groups)
            ? Array.ConvertAll(
                bases[v].Linear, feature => Add(GroupMeans(feature, study.Groups!, table.CompleteRows(v))))
            : []));
        var noises = Array.ConvertAll(own, v => new Lazy<int[]>(() => [Add(Noise(skeleton, v))]));
        int[] trend = study.Time is { } time ? [Add(time)] : [];
        int[] periods = study.Periods?.Max() < MaxPeriods
            ? [Add(Array.ConvertAll(study.Periods, period => (double)period), ColumnType.Categorical)]
            : trend;
        _ofChild =
            Array.ConvertAll<int, int[]>(own, child => dag[child].Keep(v => v < table.Observed) is [_, ..] parents
            ?
            [
                .. parents.SelectMany(v => means[v].Value),
                .. partners(child).SelectMany(v => noises[v].Value),
                .. parents.All(v => Varies(v, study.Periods)) ? periods : trend,
            ]
            : []);
    }

    /// <summary>The columns, which are numbered after the table's.</summary>
    public IReadOnlyList<PreparedColumn> Columns => _columns;

    public int[] Of(int child) => _ofChild[child];

    private static double[] GroupMeans(float[] feature, int[] groups, int[]? present)
    {
        var means = (present ?? Indices.Below(groups.Length)).GroupBy(row => groups[row])
            .ToDictionary(rows => rows.Key, rows => rows.Average(row => (double)feature[row]));
        return Array.ConvertAll(groups, means.GetValueOrDefault);
    }

    /// <summary>What a sum of curves of its parents leaves of a column.</summary>
    private static double[] Noise(Skeleton skeleton, int variable)
    {
        using var scope = Workspace.Enter();
        var (table, parents) = (skeleton.Problem.Table, skeleton.Start[variable]);
        int[]? rows = table.CompleteRows([variable, .. parents]);
        var values = ColumnBlock.Of([table.Columns[variable].Values], rows);
        var design = new ParentDesign(ParentBasis.Usable(skeleton.Scores.Bases, parents), rows, values.Rows);
        design.AddSplines();
        var smoother = new Smoother(design.Design);
        smoother.Fit(values, steps: 4);
        var noise = ColumnKernels.Difference(values, smoother.Predict());
        return Array.ConvertAll(noise.Scatter(0, rows, table.Rows), value => (double)value);
    }

    private int Add(double[] values, ColumnType type = ColumnType.Continuous) =>
        Add(TablePreparation.Added(_table, Companions.ForAll("(control)", type, []), values));

    private int Add(PreparedColumn column)
    {
        // With an origin that is no column, no module takes it unasked.
        _columns.Add(column with { Source = column.Source with { Origin = "" } });
        return _table.Count + _columns.Count - 1;
    }
}
