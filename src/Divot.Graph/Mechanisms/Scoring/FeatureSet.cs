using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Scoring;

/// <summary>Columns kept as the kernels read them, beyond the scope in which they were made.</summary>
internal sealed class FeatureSet(ColumnBlock block)
{
    private readonly float[] _values = block.ToPinnedArray();

    public int Count { get; } = block.Columns;

    public int Rows { get; } = block.Rows;

    private ColumnBlock Block => ColumnBlock.Over(_values, Rows);

    public static FeatureSet Standardized(float[][] columns, int rows)
    {
        using var scope = Workspace.Enter();
        var block = columns.Length == 0 ? ColumnBlock.Take(rows, 0) : ColumnBlock.Of(columns, null);
        for (int column = 0; column < block.Columns; column++)
            ColumnKernels.Standardize(block.Column(column), block.Column(column));
        return new FeatureSet(block);
    }

    /// <summary>For each of the other columns, its products with these.</summary>
    public double[] ProductsWith(ColumnBlock others)
    {
        var products = new double[others.Columns * Count];
        MatrixKernels.Cross(others, Block, products, Count);
        GC.KeepAlive(_values);
        return products;
    }

    public double[] ProductsWith(FeatureSet others)
    {
        double[] products = ProductsWith(others.Block);
        GC.KeepAlive(others._values);
        return products;
    }

    /// <summary>For each row of weights, the weighted sum of these columns, in scratch memory.</summary>
    public ColumnBlock Combinations(params double[][] weights)
    {
        var sums = MatrixKernels.Combinations(Block, weights);
        GC.KeepAlive(_values);
        return sums;
    }
}
