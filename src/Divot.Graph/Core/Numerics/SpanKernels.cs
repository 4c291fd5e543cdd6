using System.Numerics;
using System.Runtime.CompilerServices;

namespace Divot.Graph.Numerics;

/// <summary>
/// Vectorised operations on plain arrays. <c>TensorPrimitives</c> has the same, but compiles a dozen methods for each
/// at first use, which a small table's whole analysis would feel.
/// </summary>
internal static class SpanKernels
{
    /// <summary>The inner product over the length of <paramref name="a"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Dot<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
        where T : struct, INumber<T>
    {
        Vector<T> sums = default;
        int i = 0;
        for (; i + Vector<T>.Count <= a.Length; i += Vector<T>.Count)
            sums += new Vector<T>(a[i..]) * new Vector<T>(b[i..]);
        T sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Adds <c>weight * a</c> to the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled<T>(ReadOnlySpan<T> a, T weight, Span<T> sum)
        where T : struct, INumber<T>
    {
        int i = 0;
        for (; i + Vector<T>.Count <= a.Length; i += Vector<T>.Count)
            (new Vector<T>(sum[i..]) + new Vector<T>(a[i..]) * weight).CopyTo(sum[i..]);
        for (; i < a.Length; i++)
            sum[i] += a[i] * weight;
    }
}
