using System.Numerics;
using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Benchmarks.Kernels;

/// <summary>
/// The kernels of a module fit on a typical design. The Gram and leverage kernels do as many useful multiply-adds as
/// the baseline does in registers, so the inverse of their ratio is their share of the core's peak arithmetic rate.
/// </summary>
[MemoryDiagnoser]
public class MatrixBenchmarks
{
    private const int Rows = 1000;
    private const int Features = 96;
    private const int MultiplyAdds = Rows * Features * (Features + 1) / 2;

    private readonly double[] _gram = new double[Features * Features];
    private readonly int[] _order = new int[Rows];
    private ColumnBlock _design;
    private ColumnBlock _result;
    private Cholesky _cholesky;

    [GlobalSetup]
    public void SetUp()
    {
        var random = new RandomStream(1);
        _design = ColumnBlock.Of(
            [.. Enumerable.Range(0, Features).Select(_ =>
                Enumerable.Range(0, Rows).Select(_ => (float)random.NextNormal()).ToArray())],
            null);
        _result = ColumnBlock.Take(Rows);
        MatrixKernels.Gram(_design, _gram, Features);
        _cholesky = Cholesky.Of(_gram, Features, Features);
    }

    /// <summary>Twelve independent chains keep every multiply-add unit busy.</summary>
    [Benchmark(Baseline = true)]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Peak()
    {
        Vector<float> x = new(_design[0][0]), y = new(_design[0][1]);
        Vector<float> a = x;
        Vector<float> b = y;
        Vector<float> c = x + y;
        Vector<float> d = x - y;
        Vector<float> e = x * y;
        Vector<float> f = a + c;
        Vector<float> g = b + c;
        Vector<float> h = c + d;
        Vector<float> i = d + e;
        Vector<float> j = e + f;
        Vector<float> k = f + g;
        Vector<float> l = g + h;
        for (int step = MultiplyAdds / (12 * Vector<float>.Count); step > 0; step--)
        {
            (a, b, c) = (Vector.MultiplyAddEstimate(x, y, a), Vector.MultiplyAddEstimate(
                x, y, b), Vector.MultiplyAddEstimate(x, y, c));
            (d, e, f) = (Vector.MultiplyAddEstimate(x, y, d), Vector.MultiplyAddEstimate(
                x, y, e), Vector.MultiplyAddEstimate(x, y, f));
            (g, h, i) = (Vector.MultiplyAddEstimate(x, y, g), Vector.MultiplyAddEstimate(
                x, y, h), Vector.MultiplyAddEstimate(x, y, i));
            (j, k, l) = (Vector.MultiplyAddEstimate(x, y, j), Vector.MultiplyAddEstimate(
                x, y, k), Vector.MultiplyAddEstimate(x, y, l));
        }

        return Vector.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }

    [Benchmark]
    public void Gram() => MatrixKernels.Gram(_design, _gram, Features);

    [Benchmark]
    public void Leverages() => MatrixKernels.SquaredNorms(_design, _cholesky.InverseFactor, _cholesky.Stride, _result);

    [Benchmark]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PlainGram()
    {
        for (int i = 0; i < Features; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                Span<float> first = _design[i], second = _design[j];
                float sum = 0;
                for (int row = 0; row < first.Length; row++)
                    sum += first[row] * second[row];
                _gram[i * Features + j] = _gram[j * Features + i] = sum;
            }
        }
    }

    [Benchmark]
    public void Factor() => _cholesky.Factor(_gram, Features, []);

    [Benchmark]
    public void Sort() => RadixSort.Order(_design[0], _order);
}
