using System.Numerics.Tensors;

namespace Divot.Graph.Independence;

/// <summary>
/// The span of a constant and some columns, kept orthonormal by modified Gram-Schmidt. Collinear columns add nothing.
/// </summary>
internal sealed class ColumnSpan
{
    /// <summary>
    /// A column with less than this share of its length left lies in the span, up to rounding in a saved table.
    /// </summary>
    private const double CollinearShare = 1e-7;

    private readonly List<double[]> _basis = [];

    /// <summary>Takes ownership of the columns.</summary>
    public ColumnSpan(int rows, IEnumerable<double[]> columns)
    {
        var constant = new double[rows];
        Array.Fill(constant, 1);
        foreach (double[] column in columns.Prepend(constant))
            Extend(_basis, column);
    }

    /// <summary>The dimension, the constant included.</summary>
    public int Rank => _basis.Count;

    /// <summary>Leaves in the column its least-squares residual. False if nothing is left.</summary>
    public bool ResidualInplace(double[] column) => RemoveInplace(_basis, column);

    /// <summary>An orthonormal basis of what the columns add to this span. Takes ownership of them.</summary>
    public List<double[]> Complement(IEnumerable<double[]> columns)
    {
        List<double[]> joint = [.. _basis];
        foreach (double[] column in columns)
            Extend(joint, column);
        return joint[Rank..];
    }

    private static void Extend(List<double[]> basis, double[] column)
    {
        if (!RemoveInplace(basis, column))
            return;
        TensorPrimitives.Divide(column, TensorPrimitives.Norm<double>(column), column);
        basis.Add(column);
    }

    private static bool RemoveInplace(List<double[]> basis, double[] column)
    {
        double length = TensorPrimitives.Norm<double>(column);
        foreach (double[] direction in basis)
            TensorPrimitives.MultiplyAdd(direction, -TensorPrimitives.Dot<double>(direction, column), column, column);
        return TensorPrimitives.Norm<double>(column) > CollinearShare * length;
    }
}
