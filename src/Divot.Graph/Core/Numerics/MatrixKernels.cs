using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Divot.Graph.Numerics;

/// <summary>
/// Vectorised products of <see cref="ColumnBlock"/>s: nearly all the arithmetic of fits and tests. They are
/// compiled fully optimised at first use, for the vector width of the machine they run on.
/// </summary>
internal static unsafe class MatrixKernels
{
    /// <summary>Shorter products are summed plainly, which is as quick.</summary>
    private const int ShortestVectorised = 32;

    /// <summary>Writes a'b: the product of column i of a and column j of b goes to <c>i * stride + j</c>.</summary>
    public static void Cross(ColumnBlock a, ColumnBlock b, Span<double> result, int stride) =>
        Products(a, b, null, 0, lowerOnly: false, result, stride);

    /// <summary>
    /// Writes a'a, with any weights on the rows. The entries among the first <paramref name="known"/> columns are taken
    /// to be there already.
    /// </summary>
    public static void Gram(ColumnBlock a, Span<double> result, int stride, int known = 0, ColumnBlock? weights = null)
    {
        Products(a, a, weights, known, lowerOnly: true, result, stride);
        for (int i = known; i < a.Columns; i++)
        {
            for (int j = 0; j < i; j++)
                result[j * stride + i] = result[i * stride + j];
        }
    }

    public static double Dot(ColumnBlock a, ColumnBlock b)
    {
        Span<double> product = [0];
        Project(a, b, product);
        return product[0];
    }

    /// <summary>The inner product over the length of <paramref name="a"/>.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (a.Length >= ShortestVectorised)
            return SpanKernels.Dot(a, b);

        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>A new column: the sum of the columns of a, each times its weight.</summary>
    public static ColumnBlock Combination(ColumnBlock a, ReadOnlySpan<double> weights)
    {
        var sum = ColumnBlock.Take(a.Rows);
        sum.Values.Clear();
        AddCombination(a, weights, sum);
        return sum;
    }

    /// <summary>New columns: one such sum for each row of weights.</summary>
    public static ColumnBlock Combinations(ColumnBlock a, double[][] weights)
    {
        var sums = ColumnBlock.Take(a.Rows, weights.Length);
        for (int i = 0; i < weights.Length; i++)
        {
            sums[i].Clear();
            AddCombination(a, weights[i], sums.Column(i));
        }

        return sums;
    }

    /// <summary>Writes a'y for a single column y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Project(ColumnBlock a, ColumnBlock y, Span<double> result)
    {
        if (Vector512.IsHardwareAccelerated)
            TileKernels<WideLanes, Vector512<float>>.Project(a, y, result);
        else
            TileKernels<UsualLanes, Vector<float>>.Project(a, y, result);
    }

    /// <summary>Adds the columns of a, each times its weight, to a single column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCombination(ColumnBlock a, ReadOnlySpan<double> weights, ColumnBlock sum)
    {
        int rows = a.PaddedRows, last = a.Columns - 1;
        float* target = sum.Address(0);
        for (int c = 0; c <= last; c += 4)
        {
            float* x0 = a.Address(c);
            float* x1 = a.Address(Math.Min(c + 1, last));
            float* x2 = a.Address(Math.Min(c + 2, last));
            float* x3 = a.Address(Math.Min(c + 3, last));
            Vector<float> w0 = new((float)weights[c]), w1 = new(c + 1 <= last ? (float)weights[c + 1] : 0);
            Vector<float> w2 = new(c + 2 <= last ? (float)weights[c + 2] : 0);
            Vector<float> w3 = new(c + 3 <= last ? (float)weights[c + 3] : 0);
            for (nint i = 0; i < rows; i += Vector<float>.Count)
            {
                var value = Vector.MultiplyAddEstimate(w0, Vector.Load(x0 + i), Vector.Load(target + i));
                value = Vector.MultiplyAddEstimate(w1, Vector.Load(x1 + i), value);
                value = Vector.MultiplyAddEstimate(w2, Vector.Load(x2 + i), value);
                Vector.MultiplyAddEstimate(w3, Vector.Load(x3 + i), value).Store(target + i);
            }
        }
    }

    /// <summary>Writes the squared length of Wx for each row x of a, where W is lower triangular.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SquaredNorms(ColumnBlock a, ReadOnlySpan<double> lower, int stride, ColumnBlock result)
    {
        if (Vector512.IsHardwareAccelerated)
            TileKernels<WideLanes, Vector512<float>>.SquaredNorms(a, lower, stride, result);
        else
            TileKernels<UsualLanes, Vector<float>>.SquaredNorms(a, lower, stride, result);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Products(
        ColumnBlock a, ColumnBlock b, ColumnBlock? weights, int first, bool lowerOnly, Span<double> result, int stride)
    {
        if (Vector512.IsHardwareAccelerated)
            TileKernels<WideLanes, Vector512<float>>.Products(a, b, weights, first, lowerOnly, result, stride);
        else
            TileKernels<UsualLanes, Vector<float>>.Products(a, b, weights, first, lowerOnly, result, stride);
    }
}
