using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Divot.Graph.Numerics;

/// <summary>
/// Vectorised row-by-row operations on single columns. Each keeps its result's padding zero, and may work in place.
/// </summary>
internal static unsafe class ColumnKernels
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ColumnBlock a, ColumnBlock b, ColumnBlock result)
    {
        float* x = a.Address(0), y = b.Address(0), z = result.Address(0);
        for (nint i = 0, end = a.PaddedRows; i < end; i += Vector<float>.Count)
            (Vector.Load(x + i) * Vector.Load(y + i)).Store(z + i);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Divide(ColumnBlock a, ColumnBlock b, ColumnBlock result)
    {
        float* x = a.Address(0), y = b.Address(0), z = result.Address(0);
        for (nint i = 0, end = a.PaddedRows; i < end; i += Vector<float>.Count)
            (Vector.Load(x + i) / Vector.Load(y + i)).Store(z + i);
        result.ClearPadding(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Max(ColumnBlock a, ColumnBlock b, ColumnBlock result)
    {
        float* x = a.Address(0), y = b.Address(0), z = result.Address(0);
        for (nint i = 0, end = a.PaddedRows; i < end; i += Vector<float>.Count)
            Vector.MaxNative(Vector.Load(x + i), Vector.Load(y + i)).Store(z + i);
    }

    /// <summary>The sum of the values that are not NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SumOfNumbers(ColumnBlock a)
    {
        float* x = a.Address(0);
        Vector<double> sums = default;
        for (nint i = 0, end = a.PaddedRows; i < end; i += Vector<float>.Count)
        {
            var value = Vector.Load(x + i);
            Vector.Widen(Vector.AndNot(value, Vector.IsNaN(value)), out var low, out var high);
            sums += low + high;
        }

        return Vector.Sum(sums);
    }

    /// <summary>Writes <c>scale * a + shift</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Affine(ColumnBlock a, double scale, double shift, ColumnBlock result)
    {
        float* x = a.Address(0), z = result.Address(0);
        Vector<float> factor = new((float)scale), offset = new((float)shift);
        for (nint i = 0, end = a.PaddedRows; i < end; i += Vector<float>.Count)
            Vector.MultiplyAddEstimate(Vector.Load(x + i), factor, offset).Store(z + i);
        result.ClearPadding(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Mean(ColumnBlock a)
    {
        float* x = a.Address(0);
        Vector<double> lows = default, highs = default;
        for (nint i = 0, end = a.PaddedRows; i < end; i += 2 * Vector<float>.Count)
        {
            Vector.Widen(Vector.Load(x + i) + Vector.Load(x + i + Vector<float>.Count), out var low, out var high);
            lows += low;
            highs += high;
        }

        return Vector.Sum(lows + highs) / a.Rows;
    }

    /// <summary>Writes <c>exp(scale * a)</c>, with the exponent held between -80 and 80.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(ColumnBlock a, float scale, ColumnBlock result)
    {
        float* x = a.Address(0), z = result.Address(0);
        for (nint i = 0, end = a.PaddedRows; i < end; i += Vector<float>.Count)
        {
            // exp(t) = 2^whole * exp(rest), with |rest| at most ln(2) / 2, where six Taylor terms reach single
            // precision.
            var t = Vector.MinNative(Vector.MaxNative(Vector.Load(x + i) * scale, new(-80f)), new(80f));
            var whole = Vector.Floor(t * 1.442695f + new Vector<float>(0.5f));
            var rest = Vector.MultiplyAddEstimate(whole, new(-0.6931472f), t);
            var sum = Vector.MultiplyAddEstimate(rest, new(1f / 720), new(1f / 120));
            sum = Vector.MultiplyAddEstimate(rest, sum, new(1f / 24));
            sum = Vector.MultiplyAddEstimate(rest, sum, new(1f / 6));
            sum = Vector.MultiplyAddEstimate(rest, sum, new(0.5f));
            sum = Vector.MultiplyAddEstimate(rest, sum, new(1f));
            sum = Vector.MultiplyAddEstimate(rest, sum, new(1f));
            Vector.AsVectorSingle(Vector.AsVectorInt32(sum) + (Vector.ConvertToInt32Native(whole) << 23)).Store(z + i);
        }

        result.ClearPadding(0);
    }

    /// <summary>Writes the logarithm of values that are positive, finite and not subnormal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Log(ColumnBlock a, ColumnBlock result)
    {
        const int RootHalfBits = 0x3F3504F3;
        float* x = a.Address(0), z = result.Address(0);
        for (nint i = 0, end = a.PaddedRows; i < end; i += Vector<float>.Count)
        {
            // x = 2^exponent * m with m within a factor of root 2 of one, and log m = 2 atanh((m - 1) / (m + 1)).
            var bits = Vector.AsVectorInt32(Vector.Load(x + i));
            var exponent = (bits - new Vector<int>(RootHalfBits)) >> 23;
            var m = Vector.AsVectorSingle(bits - (exponent << 23));
            var s = (m - Vector<float>.One) / (m + Vector<float>.One);
            var square = s * s;
            var sum = Vector.MultiplyAddEstimate(square, new(2f / 7), new(2f / 5));
            sum = Vector.MultiplyAddEstimate(square, sum, new(2f / 3));
            sum = Vector.MultiplyAddEstimate(square, sum, new(2f));
            Vector.MultiplyAddEstimate(Vector.ConvertToSingle(exponent), new(0.6931472f), s * sum).Store(z + i);
        }

        result.ClearPadding(0);
    }

    /// <summary>Writes each row's squared distance from a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SquaredDistances(ColumnBlock points, ReadOnlySpan<float> centre, ColumnBlock result)
    {
        result.Values.Clear();
        float* z = result.Address(0);
        for (int column = 0; column < points.Columns; column++)
        {
            float* x = points.Address(column);
            Vector<float> origin = new(centre[column]);
            for (nint i = 0, end = points.PaddedRows; i < end; i += Vector<float>.Count)
            {
                var offset = Vector.Load(x + i) - origin;
                Vector.MultiplyAddEstimate(offset, offset, Vector.Load(z + i)).Store(z + i);
            }
        }

        result.ClearPadding(0);
    }

    /// <summary>
    /// Writes t / sqrt(1 + t^2) for t = (a - centre) / width, and returns the sum of its slopes in a.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SoftStep(ColumnBlock a, float centre, float width, ColumnBlock result)
    {
        float* x = a.Address(0), z = result.Address(0);
        Vector<float> slopes = default, rows = new(a.Rows);
        for (int i = 0; i < a.Rows; i += Vector<float>.Count)
        {
            var t = (Vector.Load(x + i) - new Vector<float>(centre)) * (1 / width);
            var damping = Vector<float>.One / Vector.SquareRoot(Vector.MultiplyAddEstimate(t, t, Vector<float>.One));
            slopes += Vector.ConditionalSelect(
                Vector.LessThan(Vector<float>.Indices + new Vector<float>(i), rows),
                damping * damping * damping,
                Vector<float>.Zero);
            (t * damping).Store(z + i);
        }

        result.ClearPadding(0);
        return Vector.Sum(slopes) / width;
    }

    public static (float Least, float Greatest) Range(ColumnBlock a)
    {
        float least = float.PositiveInfinity, greatest = float.NegativeInfinity;
        foreach (float value in a.Values)
        {
            least = float.MinNative(least, value);
            greatest = float.MaxNative(greatest, value);
        }

        return (least, greatest);
    }

    /// <summary>Writes one where a row has the value, and zero elsewhere.</summary>
    public static void MarkEqualInPlace(ColumnBlock a, float value)
    {
        foreach (ref float cell in a.Values)
            cell = cell == value ? 1 : 0;
    }

    /// <summary>Sets bit i where row i is at most the limit, and clears the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MarkAtMost(ColumnBlock a, float limit, Span<uint> bits)
    {
        float* x = a.Address(0);
        var bound = Vector128.Create(limit);
        for (int word = 0; word < bits.Length; word++)
        {
            uint marks = 0;
            for (int lane = 0; lane < 32; lane += 4)
            {
                var inside = Vector128.LessThanOrEqual(Vector128.Load(x + 32 * word + lane), bound);
                marks |= Vector128.ExtractMostSignificantBits(inside) << lane;
            }

            bits[word] = marks;
        }

        if (a.Rows % 32 != 0)
            bits[^1] &= (1u << (a.Rows % 32)) - 1;
    }

    /// <summary>Gives a column mean zero and variance one, and returns its former standard deviation.</summary>
    public static double Standardize(ColumnBlock a, ColumnBlock result) => Standardization.Fit(a, result).Deviation;

    /// <summary>A new column that holds <c>a - b</c>.</summary>
    public static ColumnBlock Difference(ColumnBlock a, ColumnBlock b)
    {
        var difference = a.Copy();
        MatrixKernels.AddCombination(b, [-1], difference);
        return difference;
    }
}
