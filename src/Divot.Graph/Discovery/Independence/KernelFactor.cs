using System.Numerics.Tensors;

namespace Divot.Graph.Independence;

/// <summary>One coordinate of a Gaussian kernel.</summary>
/// <param name="Values">Each row's value.</param>
/// <param name="Width">The distance at which the kernel falls to exp(-1/2).</param>
/// <param name="ByLevel">Whether all unequal values are a distance of one apart.</param>
internal readonly record struct KernelAxis(double[] Values, double Width, bool ByLevel);

/// <summary>Low-rank factors of kernel matrices.</summary>
internal static class KernelFactor
{
    /// <summary>
    /// Columns G with GG' close to the Gaussian kernel matrix, by pivoted incomplete Cholesky (Fine and
    /// Scheinberg). It stops at the given rank, or once no diagonal entry is off by more than the tolerance.
    /// </summary>
    public static List<double[]> Of(IReadOnlyList<KernelAxis> axes, int maxRank, double tolerance)
    {
        var factor = new List<double[]>();
        var unexplained = new double[axes[0].Values.Length];
        Array.Fill(unexplained, 1);
        while (factor.Count < maxRank)
        {
            int pivot = TensorPrimitives.IndexOfMax<double>(unexplained);
            if (unexplained[pivot] <= tolerance)
                break;

            double[] column = KernelColumn(axes, pivot);
            foreach (double[] earlier in factor)
                TensorPrimitives.MultiplyAdd(earlier, -earlier[pivot], column, column);
            TensorPrimitives.Divide(column, Math.Sqrt(unexplained[pivot]), column);
            for (int i = 0; i < column.Length; i++)
                unexplained[i] -= column[i] * column[i];
            factor.Add(column);
        }

        return factor;
    }

    private static double[] KernelColumn(IReadOnlyList<KernelAxis> axes, int pivot)
    {
        var column = new double[axes[0].Values.Length];
        foreach (var (values, width, byLevel) in axes)
        {
            double rate = -0.5 / (width * width);
            for (int i = 0; i < column.Length; i++)
            {
                double gap = values[i] - values[pivot];
                column[i] += rate * (byLevel ? Math.Min(1, gap * gap) : gap * gap);
            }
        }

        TensorPrimitives.Exp<double>(column, column);
        return column;
    }
}
