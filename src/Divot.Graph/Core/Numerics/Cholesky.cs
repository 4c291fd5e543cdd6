using System.Numerics;
using System.Runtime.CompilerServices;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;

namespace Divot.Graph.Numerics;

/// <summary>
/// For a symmetric A = LL', the inverse factor W = inv(L), in the <see cref="Workspace"/>. A column that the
/// earlier ones already span gets a zero row in W, so a singular matrix acts as if that column were absent.
/// </summary>
internal readonly unsafe struct Cholesky
{
    /// <summary>
    /// The least share of a column's square that must be new. Single-precision products cannot resolve less.
    /// </summary>
    private const double SingleTolerance = 2e-7;

    private readonly Scratch<double> _upper;
    private readonly Scratch<double> _inverse;

    public Cholesky(int size)
    {
        Size = size;
        Stride = (size + Strip - 1) / Strip * Strip;
        _upper = Workspace.Take<double>(size * Stride);
        _inverse = Workspace.Take<double>(size * Stride);
    }

    public int Size { get; private init; }

    public int Stride { get; }

    /// <summary>W, row by row, <see cref="Stride"/> apart.</summary>
    public ReadOnlySpan<double> InverseFactor => _inverse.Span;

    private static int Strip => 4 * Vector<double>.Count;

    public static Cholesky Of(ReadOnlySpan<double> matrix, int size, int stride, double tolerance = SingleTolerance)
    {
        var cholesky = new Cholesky(size);
        cholesky.Factor(matrix, stride, [], tolerance);
        return cholesky;
    }

    /// <summary>The columns from one on that the earlier ones do not span.</summary>
    public int[] NewColumns(int first = 0)
    {
        var self = this;
        return Indices.Below(Size)[first..].Keep(column => self.Left(column) > 0);
    }

    /// <summary>The factor of the first columns alone.</summary>
    public Cholesky Leading(int size) => this with { Size = size };

    /// <summary>What the earlier columns leave of a column's square; zero if they span it.</summary>
    public double Left(int column) => Math.Pow(_upper.Span[column * Stride + column], 2);

    /// <summary>Factors the matrix plus a diagonal, which may be empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(
        ReadOnlySpan<double> matrix, int stride, ReadOnlySpan<double> diagonal, double tolerance = SingleTolerance)
    {
        for (int j = 0; j < Size; j++)
        {
            var upper = _upper.Span.Slice(j * Stride, Stride);
            var inverse = _inverse.Span.Slice(j * Stride, Stride);
            upper.Clear();
            inverse.Clear();
            matrix.Slice(j * stride + j, Size - j).CopyTo(upper[j..]);
            upper[j] += diagonal.IsEmpty ? 0 : diagonal[j];
            inverse[j] = 1;

            double pivot = upper[j];
            double* column = _upper.Start + j;
            for (int k = 0; k < j; k++, column += Stride)
                pivot -= *column * *column;
            double scale = pivot > tolerance * upper[j] ? 1 / Math.Sqrt(pivot) : 0;

            for (int start = j / Strip * Strip; start < Size; start += Strip)
                Eliminate(_upper.Start + start, 0, j, scale);
            for (int start = 0; start <= j; start += Strip)
                Eliminate(_inverse.Start + start, start, j, scale);
            upper[..j].Clear();
        }
    }

    /// <summary>Writes Wb, whose squared length is b' inv(A) b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Whiten(ReadOnlySpan<double> b, Span<double> result)
    {
        int width = Vector<double>.Count;
        fixed (double* source = b[..Size])
        {
            for (int i = Size - 1; i >= 0; i--)
            {
                double* row = _inverse.Start + i * Stride;
                Vector<double> sums = default;
                int k = 0;
                for (; k + width <= i + 1; k += width)
                    sums = Vector.MultiplyAddEstimate(Vector.Load(row + k), Vector.Load(source + k), sums);
                double sum = Vector.Sum(sums);
                for (; k <= i; k++)
                    sum += row[k] * source[k];
                result[i] = sum;
            }
        }
    }

    /// <summary>Writes inv(A) b. The result may be b itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<double> b, Span<double> result)
    {
        Whiten(b, result);
        double* sums = stackalloc double[Stride];
        for (int i = 0; i < Size; i++)
        {
            double* row = _inverse.Start + i * Stride;
            Vector<double> weight = new(result[i]);
            for (int k = 0; k <= i; k += Vector<double>.Count)
                Vector.MultiplyAddEstimate(weight, Vector.Load(row + k), Vector.Load(sums + k)).Store(sums + k);
        }

        new Span<double>(sums, Size).CopyTo(result);
    }

    /// <summary>Writes the diagonal of inv(A).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void InverseDiagonal(Span<double> result)
    {
        double* sums = stackalloc double[Stride];
        for (int i = 0; i < Size; i++)
        {
            double* row = _inverse.Start + i * Stride;
            for (int k = 0; k <= i; k += Vector<double>.Count)
            {
                Vector.MultiplyAddEstimate(Vector.Load(row + k), Vector.Load(row + k), Vector.Load(sums + k))
                    .Store(sums + k);
            }
        }

        new Span<double>(sums, Size).CopyTo(result);
    }

    /// <summary>
    /// In one strip of columns, takes the earlier rows, weighted by column j of the upper factor, from row j and scales
    /// it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(double* strip, int firstRow, int j, double scale)
    {
        nint stride = Stride;
        var target = (Vector<double>*)(strip + j * stride);
        Vector<double> s0 = target[0], s1 = target[1], s2 = target[2], s3 = target[3];
        double* weights = _upper.Start + firstRow * stride + j, row = strip + firstRow * stride;
        for (; row < target; row += stride, weights += stride)
        {
            var source = (Vector<double>*)row;
            Vector<double> weight = new(-*weights);
            s0 = Vector.MultiplyAddEstimate(weight, source[0], s0);
            s1 = Vector.MultiplyAddEstimate(weight, source[1], s1);
            s2 = Vector.MultiplyAddEstimate(weight, source[2], s2);
            s3 = Vector.MultiplyAddEstimate(weight, source[3], s3);
        }

        target[0] = s0 * scale;
        target[1] = s1 * scale;
        target[2] = s2 * scale;
        target[3] = s3 * scale;
    }
}
