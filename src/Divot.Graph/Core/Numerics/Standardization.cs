namespace Divot.Graph.Numerics;

/// <summary>
/// The shift and scale that gave a column mean zero and variance one, kept to be applied to other rows.
/// </summary>
internal readonly record struct Standardization(double Mean, double Deviation)
{
    /// <summary>Below this, single precision cannot tell a column from a constant.</summary>
    private const double SmallestDeviation = 1e-7;

    /// <summary>Standardises a column into the result, which may be the column itself.</summary>
    public static Standardization Fit(ColumnBlock column, ColumnBlock result)
    {
        double mean = ColumnKernels.Mean(column);
        ColumnKernels.Affine(column, 1, -mean, result);
        double deviation = Math.Max(SmallestDeviation, Math.Sqrt(MatrixKernels.Dot(result, result) / column.Rows));
        ColumnKernels.Affine(result, 1 / deviation, 0, result);
        return new Standardization(mean, deviation);
    }

    public void ApplyInPlace(ColumnBlock column)
    {
        ColumnKernels.Affine(column, 1, -Mean, column);
        ColumnKernels.Affine(column, 1 / Deviation, 0, column);
    }
}
