using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;
using Divot.Graph.Screening;

namespace Divot.Graph.Scoring;

/// <summary>
/// The products of a few features of each variable, each summed over the rows once. Any module then has a rough score
/// that reads no row: a sum of curves with Gaussian noise. It sees links well and directions poorly, so it chooses what
/// the full model looks at.
/// </summary>
internal sealed class Moments
{
    /// <summary>The curved features of a numeric parent.</summary>
    private const int Curves = 4;

    /// <summary>Parents leave at least this share of a variance: single precision cannot resolve less.</summary>
    private const double LeastLeft = 1e-5;

    private readonly Lazy<FeatureSet>[] _features;
    private readonly Lazy<RoughResponse>[] _responses;
    private readonly double[]?[]?[] _products;
    private readonly PerModule<double[]> _gains;
    private readonly Moments? _earlier;

    /// <param name="table">The data.</param>
    /// <param name="bases">Its variables' features.</param>
    /// <param name="isLinear">Whether to take straight lines only.</param>
    /// <param name="earlier">The same moments of the table's first variables, which serve again.</param>
    public Moments(PreparedTable table, ParentBasis[] bases, bool isLinear, Moments? earlier = null)
    {
        (Table, _earlier, IsLinear) = (table, earlier, isLinear);
        int[] all = Indices.Below(table.Count);
        bool IsStraight(int v) => isLinear && table.Columns[v] is { IsNominal: false, Role: not ColumnRole.Companion };
        _features = Array.ConvertAll(all, v => IsEarlier(v) ? earlier!._features[v] : new(() =>
            FeatureSet.Standardized(bases[v].Leading(IsStraight(v) ? 0 : bases[v].CurvedCount(Curves)), table.Rows)));
        _responses = Array.ConvertAll(all[..table.Observed], v =>
            earlier?._responses[v] ?? new(() => RoughResponse.Of(table, v, isLinear)));
        _products = new double[]?[]?[table.Observed + table.Count];
        _gains = new PerModule<double[]>(table.Count);
    }

    public PreparedTable Table { get; }

    public bool IsLinear { get; }

    /// <summary>The nats by which this may misjudge a direction: little if it is the whole model, else any.</summary>
    public double Leeway => IsLinear ? 0.02 * Table.Rows : double.PositiveInfinity;

    /// <summary>A module's rough score summed over the rows, less that without parents.</summary>
    public double Cost(int child, int[] parents) =>
        child >= Table.Observed ? 0 : -_gains.Get(child, parents, () => Gains(child, parents, [-1]))[0];

    /// <summary>The nats that a module gains over no parents with each candidate added; -1 adds none.</summary>
    public double[] Gains(int child, int[] parents, int[] candidates)
    {
        using var scope = Workspace.Enter();
        var (columns, gain) = _responses[child].Value;
        var given = Given(Table.Regressors(child, parents), columns.Count, v => Products(~child, v));
        var left = new double[columns.Count];
        return Array.ConvertAll(candidates, candidate =>
        {
            using var inner = Workspace.Enter();
            int added = candidate < 0 ? 0 : Size(candidate), spare = Table.Rows - 1 - given.Size - added;
            if (spare < ModuleCache.SpareRows)
                return -(double)Table.Rows;

            var scores = added == 0 ? [] : given.Scores(candidate);
            for (int r = 0; r < left.Length; r++)
            {
                var own = scores.Slice(r * added, added);
                left[r] = Math.Max(LeastLeft, (given.Left[r] - MatrixKernels.Dot(own, own)) / (spare + 1));
            }

            return gain(left) * Table.Rows - (parents.Length + (candidate < 0 ? 0 : 1)) / 2.0;
        });
    }

    /// <summary>Regresses some signals, which must be standardised, on some variables.</summary>
    public Projection Given(int[] regressors, ColumnBlock signals) =>
        Given(regressors, signals.Columns, v => _features[v].Value.ProductsWith(signals));

    public int Size(int variable) => _features[variable].Value.Count;

    /// <summary>For each feature of a, or each stand-in of the response ~a, its products with b's features.</summary>
    public double[] Products(int a, int b)
    {
        // Two threads may both compute a block, and get the same.
        var row = _products[Table.Observed + a] ??= new double[]?[Table.Count];
        return row[b] ??= IsEarlier(Math.Max(a, b))
            ? _earlier!.Products(a, b)
            : _features[b].Value.ProductsWith(a < 0 ? _responses[~a].Value.Columns : _features[a].Value);
    }

    private Projection Given(int[] regressors, int signals, Func<int, double[]> withSignals) =>
        new(this, regressors, signals, withSignals);

    private bool IsEarlier(int variable) => variable < _earlier?.Table.Count;
}
