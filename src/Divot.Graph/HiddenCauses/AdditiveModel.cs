using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;
using Divot.Graph.Scoring;
using Divot.Graph.Skeletons;

namespace Divot.Graph.HiddenCauses;

/// <summary>Makes <see cref="AdditiveModule"/>s of a table's columns.</summary>
internal sealed class AdditiveModel
{
    /// <summary>The curved features of each parent.</summary>
    private const int Curves = 5;

    /// <summary>
    /// Noise that correlates this well with its normal scores is left alone: its shape may be the cause's mark.
    /// </summary>
    private const double NearlyGaussian = 0.955;

    private readonly PreparedTable _table;
    private readonly List<float[][]> _features;
    private readonly Dictionary<int, float[]> _responses;

    /// <param name="modules">The table's fits.</param>
    /// <param name="bases">Its variables' features.</param>
    /// <param name="columns">
    /// The columns to model, each with its parents. Those with unordered levels are skipped.
    /// </param>
    /// <param name="seed">The seed.</param>
    public AdditiveModel(
        ModuleCache modules, ParentBasis[] bases, IReadOnlyList<(int Child, int[] Parents)> columns, int seed)
    {
        (_table, EdgeCost) = (modules.Table, new EdgeCosts(modules).Typical);
        _features = [.. bases.Select(FeaturesOf)];
        _responses = columns.Where(column => _table.Columns[column.Child].Type != ColumnType.Categorical).ToDictionary(
            column => column.Child,
            column => Response(
                column.Child,
                modules[column.Child, column.Parents].Terms.HasWarp,
                RandomStream.For(seed, StreamPurpose.HiddenCause, -1, column.Child)));
        var parentsOf = columns.ToDictionary();
        foreach (var module in Modules(v => parentsOf[v]))
            TameNoise(module, _responses[module.Child]);
    }

    /// <summary>What an edge costs.</summary>
    public double EdgeCost { get; }

    /// <summary>The modelled columns, rising.</summary>
    public int[] Columns => [.. _responses.Keys.Order()];

    /// <summary>Sets the values of an added variable, numbered after the table's own.</summary>
    public void Set(int variable, PreparedColumn column)
    {
        if (variable == _features.Count)
            _features.Add([]);
        _features[variable] = FeaturesOf(ParentBasis.Of(column, null));
    }

    public AdditiveModule[] Modules(Func<int, int[]> candidates) => Array.ConvertAll(Columns, child =>
    {
        int[] parents = candidates(child);
        int[] companions = _table.Regressors(child, parents.Keep(v => v < _table.Count)).Keep(v => !parents.Has(v));
        return new AdditiveModule(child, _responses[child], companions, parents, v => _features[v], EdgeCost);
    });

    /// <summary>
    /// Makes a response's noise Gaussian if it is far from that, or a hidden state would be spent on its shape.
    /// </summary>
    private static void TameNoise(AdditiveModule module, float[] response)
    {
        using var scope = Workspace.Enter();
        ColumnBlock noise = ColumnBlock.Take(module.Rows), scores = ColumnBlock.Take(module.Rows);
        var fit = module.Fit(module.Candidates, null, false, reselect: false);
        module.WriteResiduals(fit, noise);
        var order = new int[module.Rows];
        RadixSort.Order(noise.Values, order);
        foreach (var (rank, row) in order.Index())
            scores.Values[row] = (float)(Math.Sqrt(fit.Variance) * Tails.NormalScore(rank, order.Length));
        if (MatrixKernels.Dot(noise, scores) > NearlyGaussian * fit.Variance * module.Rows)
            return;

        for (int row = 0; row < response.Length; row++)
            response[row] += scores.Values[row] - noise.Values[row];
    }

    private static float[][] FeaturesOf(ParentBasis basis) => basis.Leading(basis.CurvedCount(Curves));

    /// <summary>
    /// The values or, where they are far from a sum with Gaussian noise, their normal scores with ties broken at
    /// random. A row that says nothing of the column gets pure noise.
    /// </summary>
    private float[] Response(int child, bool isWarped, RandomStream random)
    {
        var column = _table.Columns[child];
        int[] rows = [.. _table.UsualRows(child, _table.CompleteRows(child)) ?? Indices.Below(_table.Rows)];
        float[] response = Array.ConvertAll(column.Values, _ => (float)random.NextNormal());
        random.Shuffle(rows.AsSpan());
        bool isRanked = isWarped || column.IsDiscrete || column.Type == ColumnType.ZeroHeavy;
        foreach (var (rank, place) in Indices.Below(rows.Length).SortedBy(i => column.Spread[rows[i]]).Index())
            response[rows[place]] = isRanked ? (float)Tails.NormalScore(rank, rows.Length) : column.Spread[rows[place]];

        return response;
    }
}
