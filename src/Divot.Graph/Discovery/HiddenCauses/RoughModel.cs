using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Scoring;

namespace Divot.Graph.HiddenCauses;

/// <summary>Some columns as <see cref="TermModule"/>s over one table of features, whose first is a constant.</summary>
internal sealed class RoughModel
{
    private readonly float[][] _features;

    /// <param name="table">The data.</param>
    /// <param name="responses">What stands for each modelled column.</param>
    /// <param name="candidates">A column's possible parents.</param>
    /// <param name="featuresOf">A variable's features: the same arrays each time.</param>
    /// <param name="edgeCost">The nats that a parent must gain, beyond one for each feature.</param>
    public RoughModel(
        PreparedTable table,
        SortedList<int, float[]> responses,
        Func<int, int[]> candidates,
        Func<int, float[][]> featuresOf,
        Func<int, double> edgeCost)
    {
        OrderedDictionary<float[], int> places = new() { [Array.ConvertAll(table.SourceRows, _ => 1f)] = 0 };
        int Place(float[] feature) =>
            places.TryGetValue(feature, out int known) ? known : places[feature] = places.Count;
        int[] Places(int variable) => Array.ConvertAll(featuresOf(variable), Place);
        Term TermOf(int v) => new(v, Places(v), (edgeCost(v) + Places(v).Length) / table.Rows, IsLate: v < table.Named);
        Modules = [.. responses.Select(response =>
        {
            int[] parents = candidates(response.Key);
            int[] companions =
                table.Regressors(response.Key, parents.Keep(v => v < table.Count)).Keep(v => !parents.Has(v));
            return new TermModule(
                response.Key, Place(response.Value), [0, .. companions.SelectMany(Places)],
                    [.. parents.Select(TermOf)]);
        })];
        _features = [.. places.Keys];
        Features = First(table.Rows);
        Products = [.. Array.ConvertAll(Features.ProductsWith(Features), sum => sum / Rows).Chunk(Count)];
    }

    public TermModule[] Modules { get; }

    public FeatureSet Features { get; }

    /// <summary>The features' mean products.</summary>
    public double[][] Products { get; }

    /// <summary>The number of features. Those of hidden causes are numbered after them.</summary>
    public int Count => _features.Length;

    public int Rows => Features.Rows;

    /// <summary>
    /// For each hidden feature, its mean products with these features and then with the hidden ones.
    /// </summary>
    /// <param name="expected">Their expected values in the first rows.</param>
    /// <param name="own">Their expected mean products with one another.</param>
    public double[][] ProductsWith(ColumnBlock expected, Func<int, int, double> own)
    {
        int hidden = expected.Columns;
        double[] sums = (expected.Rows == Rows ? Features : First(expected.Rows)).ProductsWith(expected);
        return Array.ConvertAll(Indices.Below(hidden), h => Array.ConvertAll(Indices.Below(Count + hidden), i =>
            i < Count ? sums[h * Count + i] / expected.Rows : own(h, i - Count)));
    }

    private FeatureSet First(int rows)
    {
        using var scope = Workspace.Enter();
        return new FeatureSet(ColumnBlock.Of(_features, Indices.Below(rows)));
    }
}
