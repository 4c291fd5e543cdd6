using System.Numerics.Tensors;
using BenchmarkDotNet.Attributes;
using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Benchmarks.Kernels;

/// <summary>
/// Our exponential and logarithm beside the library's, which also handle values that a fit never meets.
/// </summary>
public class ElementwiseBenchmarks
{
    private const int Rows = 1000;

    private ColumnBlock _values;
    private ColumnBlock _result;

    [GlobalSetup]
    public void SetUp()
    {
        var random = new RandomStream(1);
        _values = ColumnBlock.Take(Rows);
        _result = ColumnBlock.Take(Rows);
        foreach (ref float value in _values.Values)
            value = (float)random.NextUniform(0.01, 5);
    }

    [Benchmark]
    public void Exp() => ColumnKernels.Exp(_values, 1, _result);

    [Benchmark]
    public void LibraryExp() => TensorPrimitives.Exp(_values.Values, _result.Values);

    [Benchmark]
    public void Log() => ColumnKernels.Log(_values, _result);

    [Benchmark]
    public void LibraryLog() => TensorPrimitives.Log(_values.Values, _result.Values);
}
