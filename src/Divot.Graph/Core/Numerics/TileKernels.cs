using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Divot.Graph.Execution;

namespace Divot.Graph.Numerics;

/// <summary>The kernels that take most of a fit's time, for vectors of any width.</summary>
internal static unsafe class TileKernels<TLanes, TVector>
    where TLanes : struct, ILanes<TVector>
    where TVector : unmanaged
{
    /// <summary>
    /// Rows summed in single precision before the sum moves to double. A hundred such columns fit a 512 KB cache.
    /// </summary>
    private const int RowChunk = 1024;

    /// <summary>Writes a'y for a single column y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Project(ColumnBlock a, ColumnBlock y, Span<double> result)
    {
        int width = TLanes.Count, rows = a.PaddedRows;
        float* target = y.Address(0);

        // Two columns at once give the processor four sums to work on. The last of an odd number is paired with itself.
        for (int column = 0; column < a.Columns; column += 2)
        {
            int next = Math.Min(column + 1, a.Columns - 1);
            float* x = a.Address(column), z = a.Address(next);
            double first = 0, second = 0;
            for (int start = 0; start < rows; start += RowChunk)
            {
                TVector x0 = default, x1 = default, z0 = default, z1 = default;
                for (nint i = start, end = Math.Min(rows, start + RowChunk); i < end; i += 2 * width)
                {
                    TVector y0 = TLanes.Load(target + i), y1 = TLanes.Load(target + i + width);
                    x0 = TLanes.MultiplyAdd(TLanes.Load(x + i), y0, x0);
                    x1 = TLanes.MultiplyAdd(TLanes.Load(x + i + width), y1, x1);
                    z0 = TLanes.MultiplyAdd(TLanes.Load(z + i), y0, z0);
                    z1 = TLanes.MultiplyAdd(TLanes.Load(z + i + width), y1, z1);
                }

                first += TLanes.Sum(x0) + TLanes.Sum(x1);
                second += TLanes.Sum(z0) + TLanes.Sum(z1);
            }

            (result[column], result[next]) = (first, second);
        }
    }

    /// <summary>Writes the squared length of Wx for each row x of a, where W is lower triangular.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SquaredNorms(ColumnBlock a, ReadOnlySpan<double> lower, int stride, ColumnBlock result)
    {
        using var scope = Workspace.Enter();
        int size = a.Columns, width = TLanes.Count;
        float* packed = PackByFourRows(lower, stride, size), target = result.Address(0), first = a.Address(0);
        var strip = (TVector*)Workspace.Take<float>(2 * width * size).Start;
        for (int row = 0; row < a.PaddedRows; row += 2 * width)
        {
            float* source = first + row;
            for (int column = 0; column < size; column++, source += a.Stride)
            {
                strip[2 * column] = TLanes.Load(source);
                strip[2 * column + 1] = TLanes.Load(source + width);

                // The processor cannot follow so many columns at once by itself.
                if (Sse.IsSupported)
                    Sse.Prefetch1(source + 4 * width);
            }

            TVector left = default, right = default;
            float* w = packed;
            for (int top = 0; top < size; top += 4)
            {
                TVector l0 = default, l1 = default, l2 = default, l3 = default;
                TVector r0 = default, r1 = default, r2 = default, r3 = default;
                for (TVector* x = strip, end = strip + 2 * Math.Min(size, top + 4); x < end; x += 2, w += 4)
                {
                    TVector xl = x[0], xr = x[1], w0 = TLanes.Repeat(w[0]), w1 = TLanes.Repeat(w[1]);
                    TVector w2 = TLanes.Repeat(w[2]), w3 = TLanes.Repeat(w[3]);
                    l0 = TLanes.MultiplyAdd(w0, xl, l0);
                    r0 = TLanes.MultiplyAdd(w0, xr, r0);
                    l1 = TLanes.MultiplyAdd(w1, xl, l1);
                    r1 = TLanes.MultiplyAdd(w1, xr, r1);
                    l2 = TLanes.MultiplyAdd(w2, xl, l2);
                    r2 = TLanes.MultiplyAdd(w2, xr, r2);
                    l3 = TLanes.MultiplyAdd(w3, xl, l3);
                    r3 = TLanes.MultiplyAdd(w3, xr, r3);
                }

                left = AddSquares(l0, l1, AddSquares(l2, l3, left));
                right = AddSquares(r0, r1, AddSquares(r2, r3, right));
            }

            *(TVector*)(target + row) = left;
            *(TVector*)(target + row + width) = right;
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

    /// <summary>
    /// Writes the products of a's columns, from the given one on, with all of b's or with those up to the diagonal.
    /// Weights are applied a few columns at a time, since a weighted copy of a long block would not stay in the cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Products(
        ColumnBlock a, ColumnBlock b, ColumnBlock? weights, int firstColumn, bool lowerOnly, Span<double> result,
        int stride)
    {
        for (int i = firstColumn; i < a.Columns; i++)
            result.Slice(i * stride, b.Columns).Clear();

        using var scope = Workspace.Enter();
        float* tile = stackalloc float[12];
        var weighted = ColumnBlock.Take(RowChunk, 3);
        for (int start = 0; start < a.PaddedRows; start += RowChunk)
        {
            int length = Math.Min(RowChunk, a.PaddedRows - start);
            for (int i = firstColumn; i < a.Columns; i += 3)
            {
                int height = Math.Min(3, a.Columns - i), columns = lowerOnly ? i + height : b.Columns;
                for (int u = 0; u < height && weights is { } w; u++)
                    Multiply(a.Address(i + u) + start, w.Address(0) + start, length, weighted.Address(u));
                float* left = weights is null ? a.Address(i) + start : weighted.Address(0);
                int step = weights is null ? a.Stride : weighted.Stride;
                for (int j = 0; j < columns; j += 4)
                {
                    int breadth = Math.Min(4, columns - j);
                    Tile(left, height, step, b.Address(j) + start, breadth, b.Stride, length, tile);
                    for (int u = 0; u < height; u++)
                    {
                        var sums = result.Slice((i + u) * stride + j, breadth);
                        for (int v = 0; v < sums.Length; v++)
                            sums[v] += tile[4 * u + v];
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(float* x, float* y, nint length, float* product)
    {
        for (nint i = 0; i < length; i += TLanes.Count)
            *(TVector*)(product + i) = TLanes.MultiplyAdd(TLanes.Load(x + i), TLanes.Load(y + i), default);
    }

    /// <summary>Three columns against four: twelve sums and four loads fill the sixteen vector registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile(
        float* a0, int height, nint step, float* b0, int breadth, nint stride, nint length, float* sums)
    {
        float* a1 = height > 1 ? a0 + step : a0, a2 = height > 2 ? a1 + step : a1;
        float* b1 = breadth > 1 ? b0 + stride : b0;
        float* b2 = breadth > 2 ? b1 + stride : b1;
        float* b3 = breadth > 3 ? b2 + stride : b2;
        TVector s00 = default, s01 = default, s02 = default, s03 = default, s10 = default, s11 = default;
        TVector s12 = default, s13 = default, s20 = default, s21 = default, s22 = default, s23 = default;
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            TVector x0 = TLanes.Load(a0 + i);
            TVector x1 = TLanes.Load(a1 + i);
            TVector x2 = TLanes.Load(a2 + i);
            TVector y = TLanes.Load(b0 + i);
            s00 = TLanes.MultiplyAdd(x0, y, s00);
            s10 = TLanes.MultiplyAdd(x1, y, s10);
            s20 = TLanes.MultiplyAdd(x2, y, s20);
            y = TLanes.Load(b1 + i);
            s01 = TLanes.MultiplyAdd(x0, y, s01);
            s11 = TLanes.MultiplyAdd(x1, y, s11);
            s21 = TLanes.MultiplyAdd(x2, y, s21);
            y = TLanes.Load(b2 + i);
            s02 = TLanes.MultiplyAdd(x0, y, s02);
            s12 = TLanes.MultiplyAdd(x1, y, s12);
            s22 = TLanes.MultiplyAdd(x2, y, s22);
            y = TLanes.Load(b3 + i);
            s03 = TLanes.MultiplyAdd(x0, y, s03);
            s13 = TLanes.MultiplyAdd(x1, y, s13);
            s23 = TLanes.MultiplyAdd(x2, y, s23);
        }

        sums[0] = TLanes.Sum(s00);
        sums[1] = TLanes.Sum(s01);
        sums[2] = TLanes.Sum(s02);
        sums[3] = TLanes.Sum(s03);
        sums[4] = TLanes.Sum(s10);
        sums[5] = TLanes.Sum(s11);
        sums[6] = TLanes.Sum(s12);
        sums[7] = TLanes.Sum(s13);
        sums[8] = TLanes.Sum(s20);
        sums[9] = TLanes.Sum(s21);
        sums[10] = TLanes.Sum(s22);
        sums[11] = TLanes.Sum(s23);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AddSquares(TVector a, TVector b, TVector sum) =>
        TLanes.MultiplyAdd(a, a, TLanes.MultiplyAdd(b, b, sum));
}
