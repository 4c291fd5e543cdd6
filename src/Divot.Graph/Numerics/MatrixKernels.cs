using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Divot.Graph.Execution;

namespace Divot.Graph.Numerics;

/// <summary>
/// Vectorised products of <see cref="ColumnBlock"/>s: nearly all the arithmetic of fits and tests. They are
/// compiled fully optimised at first use, for the vector width of the machine they run on.
/// </summary>
internal static unsafe class MatrixKernels
{
    /// <summary>
    /// Rows summed in single precision before the sum moves to double. A hundred such columns fit a 512 KB cache.
    /// </summary>
    private const int RowChunk = 1024;

    /// <summary>
    /// Shorter products are summed plainly, which spares most runs the compiling of the library's kernel.
    /// </summary>
    private const int ShortestVectorised = 200;

    /// <summary>Writes a'b: the product of column i of a and column j of b goes to <c>i * stride + j</c>.</summary>
    public static void Cross(ColumnBlock a, ColumnBlock b, Span<double> result, int stride) =>
        Products(a, b, 0, lowerOnly: false, result, stride);

    /// <summary>
    /// Writes a'a. The entries among the first <paramref name="known"/> columns are taken to be there already.
    /// </summary>
    public static void Gram(ColumnBlock a, Span<double> result, int stride, int known = 0)
    {
        Products(a, a, known, lowerOnly: true, result, stride);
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
            return TensorPrimitives.Dot(a, b[..a.Length]);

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

    /// <summary>Writes a'y for a single column y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Project(ColumnBlock a, ColumnBlock y, Span<double> result)
    {
        int width = Vector<float>.Count, rows = a.PaddedRows;
        float* target = y.Address(0);
        for (int column = 0; column < a.Columns; column++)
        {
            float* x = a.Address(column);
            double total = 0;
            for (int start = 0; start < rows; start += RowChunk)
            {
                Vector<float> even = default, odd = default;
                for (int i = start, end = Math.Min(rows, start + RowChunk); i < end; i += 2 * width)
                {
                    even = Vector.MultiplyAddEstimate(Vector.Load(x + i), Vector.Load(target + i), even);
                    odd = Vector.MultiplyAddEstimate(Vector.Load(x + i + width), Vector.Load(target + i + width), odd);
                }

                total += Vector.Sum(even + odd);
            }

            result[column] = total;
        }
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
        using var scope = Workspace.Enter();
        int size = a.Columns, width = Vector<float>.Count;
        float* packed = PackByFourRows(lower, stride, size), target = result.Address(0), first = a.Address(0);
        var strip = (Vector<float>*)Workspace.Take<float>(2 * width * size).Start;
        for (int row = 0; row < a.PaddedRows; row += 2 * width)
        {
            float* source = first + row;
            for (int column = 0; column < size; column++, source += a.Stride)
            {
                strip[2 * column] = Vector.Load(source);
                strip[2 * column + 1] = Vector.Load(source + width);
            }

            Vector<float> left = default, right = default;
            float* w = packed;
            for (int top = 0; top < size; top += 4)
            {
                Vector<float> l0 = default;
                Vector<float> l1 = default;
                Vector<float> l2 = default;
                Vector<float> l3 = default;
                Vector<float> r0 = default;
                Vector<float> r1 = default;
                Vector<float> r2 = default;
                Vector<float> r3 = default;
                for (Vector<float>* x = strip, end = strip + 2 * Math.Min(size, top + 4); x < end; x += 2, w += 4)
                {
                    Vector<float> xl = x[0], xr = x[1], w0 = new(w[0]), w1 = new(w[1]), w2 = new(w[2]), w3 = new(w[3]);
                    l0 = Vector.MultiplyAddEstimate(w0, xl, l0);
                    r0 = Vector.MultiplyAddEstimate(w0, xr, r0);
                    l1 = Vector.MultiplyAddEstimate(w1, xl, l1);
                    r1 = Vector.MultiplyAddEstimate(w1, xr, r1);
                    l2 = Vector.MultiplyAddEstimate(w2, xl, l2);
                    r2 = Vector.MultiplyAddEstimate(w2, xr, r2);
                    l3 = Vector.MultiplyAddEstimate(w3, xl, l3);
                    r3 = Vector.MultiplyAddEstimate(w3, xr, r3);
                }

                left += l0 * l0 + l1 * l1 + (l2 * l2 + l3 * l3);
                right += r0 * r0 + r1 * r1 + (r2 * r2 + r3 * r3);
            }

            left.Store(target + row);
            right.Store(target + row + width);
        }
    }

    private static float* PackByFourRows(ReadOnlySpan<double> lower, int stride, int size)
    {
        var packed = Workspace.Take<float>((size + 4) * (size + 4));
        var values = packed.Span;
        int next = 0;
        for (int top = 0; top < size; top += 4)
        {
            for (int column = 0; column < Math.Min(size, top + 4); column++)
            {
                for (int row = top; row < top + 4; row++)
                    values[next++] = row < size && column <= row ? (float)lower[row * stride + column] : 0;
            }
        }

        return packed.Start;
    }

    private static void Products(
        ColumnBlock a, ColumnBlock b, int firstColumn, bool lowerOnly, Span<double> result, int stride)
    {
        for (int i = firstColumn; i < a.Columns; i++)
            result.Slice(i * stride, b.Columns).Clear();

        float* tile = stackalloc float[12];
        for (int start = 0; start < a.PaddedRows; start += RowChunk)
        {
            int length = Math.Min(RowChunk, a.PaddedRows - start);
            for (int i = firstColumn; i < a.Columns; i += 3)
            {
                int height = Math.Min(3, a.Columns - i), columns = lowerOnly ? i + height : b.Columns;
                for (int j = 0; j < columns; j += 4)
                {
                    int breadth = Math.Min(4, columns - j);
                    Tile(a.Address(i) + start, height, b.Address(j) + start, breadth, a.Stride, length, tile);
                    for (int u = 0; u < height; u++)
                    {
                        for (int v = 0; v < breadth; v++)
                            result[(i + u) * stride + j + v] += tile[4 * u + v];
                    }
                }
            }
        }
    }

    /// <summary>Three columns against four: twelve sums and four loads fill the sixteen vector registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile(float* a0, int height, float* b0, int breadth, nint stride, nint length, float* sums)
    {
        float* a1 = height > 1 ? a0 + stride : a0, a2 = height > 2 ? a1 + stride : a1;
        float* b1 = breadth > 1 ? b0 + stride : b0;
        float* b2 = breadth > 2 ? b1 + stride : b1;
        float* b3 = breadth > 3 ? b2 + stride : b2;
        Vector<float> s00 = default, s01 = default, s02 = default, s03 = default, s10 = default, s11 = default;
        Vector<float> s12 = default, s13 = default, s20 = default, s21 = default, s22 = default, s23 = default;
        for (nint i = 0; i < length; i += Vector<float>.Count)
        {
            Vector<float> x0 = Vector.Load(a0 + i);
            Vector<float> x1 = Vector.Load(a1 + i);
            Vector<float> x2 = Vector.Load(a2 + i);
            Vector<float> y = Vector.Load(b0 + i);
            s00 = Vector.MultiplyAddEstimate(x0, y, s00);
            s10 = Vector.MultiplyAddEstimate(x1, y, s10);
            s20 = Vector.MultiplyAddEstimate(x2, y, s20);
            y = Vector.Load(b1 + i);
            s01 = Vector.MultiplyAddEstimate(x0, y, s01);
            s11 = Vector.MultiplyAddEstimate(x1, y, s11);
            s21 = Vector.MultiplyAddEstimate(x2, y, s21);
            y = Vector.Load(b2 + i);
            s02 = Vector.MultiplyAddEstimate(x0, y, s02);
            s12 = Vector.MultiplyAddEstimate(x1, y, s12);
            s22 = Vector.MultiplyAddEstimate(x2, y, s22);
            y = Vector.Load(b3 + i);
            s03 = Vector.MultiplyAddEstimate(x0, y, s03);
            s13 = Vector.MultiplyAddEstimate(x1, y, s13);
            s23 = Vector.MultiplyAddEstimate(x2, y, s23);
        }

        sums[0] = Vector.Sum(s00);
        sums[1] = Vector.Sum(s01);
        sums[2] = Vector.Sum(s02);
        sums[3] = Vector.Sum(s03);
        sums[4] = Vector.Sum(s10);
        sums[5] = Vector.Sum(s11);
        sums[6] = Vector.Sum(s12);
        sums[7] = Vector.Sum(s13);
        sums[8] = Vector.Sum(s20);
        sums[9] = Vector.Sum(s21);
        sums[10] = Vector.Sum(s22);
        sums[11] = Vector.Sum(s23);
    }
}
