using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Regression;

/// <summary>
/// Turns a variable's values into its features. It is learnt from a table's rows, and applies to any.
/// </summary>
internal abstract class BasisMap
{
    /// <summary>The relative penalty of each curved feature.</summary>
    public double[] Roughness { get; protected init; } = [];

    public static BasisMap Learn(PreparedColumn column, int[]? observed)
    {
        using var scope = Workspace.Enter();
        var values = ColumnBlock.Of([column.Values], observed);
        return column.Type == ColumnType.Categorical || values.Rows < 2
            ? new LevelBasisMap(values)
            : new NumberBasisMap(values, column);
    }

    /// <summary>The features of the observed rows among some values; null stands for all rows.</summary>
    public ParentBasis Apply(float[] values, int[]? observed)
    {
        using var scope = Workspace.Enter();
        return Features(ColumnBlock.Of([values], observed), feature => feature.Scatter(0, observed, values.Length));
    }

    /// <param name="values">The values, none missing.</param>
    /// <param name="keep">Copies a feature out of scratch memory.</param>
    protected abstract ParentBasis Features(ColumnBlock values, Func<ColumnBlock, float[]> keep);

    /// <summary>One where a row has the value, and zero elsewhere.</summary>
    protected static ColumnBlock Indicator(ColumnBlock values, float value)
    {
        var indicator = values.Copy();
        ColumnKernels.MarkEqualInPlace(indicator, value);
        return indicator;
    }

    /// <summary>An indicator of the given height, centred for a value that has the given share of the rows.</summary>
    protected static ColumnBlock CentredIndicator(ColumnBlock values, float value, double share, double height)
    {
        var indicator = Indicator(values, value);
        ColumnKernels.Affine(indicator, height, -height * share, indicator);
        return indicator;
    }
}
