using Divot.Graph.Execution;

namespace Divot.Graph.Numerics;

/// <summary>
/// A stable sort of finite numbers, in time linear in their count. Unlike <see cref="Array.Sort(Array)"/> over doubles
/// it is compiled ahead of time, which on a small table saves more than the sorting takes.
/// </summary>
internal static unsafe class RadixSort
{
    /// <summary>The counters of so many bits stay in the first-level cache.</summary>
    private const int DigitBits = 11;

    private const int Buckets = 1 << DigitBits;
    private const int SingleDigits = 3;
    private const int DoubleDigits = 6;

    /// <summary>Each position rides above the digits that are sorted by.</summary>
    private const int PositionShift = SingleDigits * DigitBits;

    /// <summary>Writes the positions of the values, from the smallest value to the largest.</summary>
    public static void Order(ReadOnlySpan<float> values, Span<int> order)
    {
        using var scope = Workspace.Enter();
        int count = values.Length;
        ulong* items = Workspace.Take<ulong>(count).Start;
        for (int i = 0; i < count; i++)
        {
            int bits = BitConverter.SingleToInt32Bits(values[i]);
            items[i] = ((ulong)(uint)i << PositionShift) | (uint)(bits ^ ((bits >> 31) | int.MinValue));
        }

        ulong* sorted = Sort(items, Workspace.Take<ulong>(count).Start, count, SingleDigits);
        for (int i = 0; i < count; i++)
            order[i] = (int)(sorted[i] >> PositionShift);
    }

    /// <summary>Some rows, from the smallest value to the largest. Ties keep their order.</summary>
    public static int[] Order(double[] values, int[] rows)
    {
        int[] order = [.. rows];
        fixed (ulong* items = new ulong[2L * rows.Length])
        {
            // By the low half of each key, and then by the high one.
            for (int shift = 0; shift < 64; shift += 32)
            {
                for (int i = 0; i < order.Length; i++)
                    items[i] = ((ulong)order[i] << PositionShift) | (uint)(Key(values[order[i]] + 0.0) >> shift);
                ulong* sorted = Sort(items, items + order.Length, order.Length, SingleDigits);
                for (int i = 0; i < order.Length; i++)
                    order[i] = (int)(sorted[i] >> PositionShift);
            }
        }

        return order;
    }

    /// <summary>
    /// The finite values in rising order. A whole column may be too long for scratch memory, which is never freed.
    /// </summary>
    public static ReadOnlySpan<double> SortedFinite(double[] values)
    {
        var keys = new ulong[values.Length];
        var result = new double[values.Length];
        int count = 0;
        foreach (double value in values)
        {
            if (double.IsFinite(value))
                keys[count++] = Key(value);
        }

        fixed (ulong* items = keys)
        fixed (double* spare = result)
        {
            var sorted = (long*)Sort(items, (ulong*)spare, count, DoubleDigits);
            for (int i = 0; i < count; i++)
                result[i] = BitConverter.Int64BitsToDouble(sorted[i] ^ ((~sorted[i] >> 63) | long.MinValue));
        }

        return result.AsSpan(0, count);
    }

    /// <summary>Flipping the sign bit, and every bit of a negative number, makes bits sort as numbers do.</summary>
    private static ulong Key(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return (ulong)(bits ^ ((bits >> 63) | long.MinValue));
    }

    /// <summary>
    /// Sorts by the lowest digits, which come in threes, and returns whichever buffer holds the result.
    /// </summary>
    private static ulong* Sort(ulong* items, ulong* spare, int count, int digits)
    {
        using var scope = Workspace.Enter();
        int* starts = Workspace.TakeZeroed<int>(digits * Buckets).Start;
        for (int digit = 0; digit < digits; digit += 3)
        {
            int* counters = starts + digit * Buckets;
            for (int i = 0, shift = digit * DigitBits; i < count; i++)
            {
                ulong key = items[i] >> shift;
                counters[key % Buckets]++;
                counters[Buckets + (key >> DigitBits) % Buckets]++;
                counters[2 * Buckets + (key >> (2 * DigitBits)) % Buckets]++;
            }
        }

        for (int digit = 0; digit < digits; digit++, starts += Buckets)
        {
            if (count == 0 || starts[(items[0] >> (digit * DigitBits)) % Buckets] == count)
                continue;

            for (int bucket = 0, total = 0; bucket < Buckets; bucket++)
                (starts[bucket], total) = (total, total + starts[bucket]);
            for (int i = 0, shift = digit * DigitBits; i < count; i++)
                spare[starts[(items[i] >> shift) % Buckets]++] = items[i];
            ulong* emptied = items;
            items = spare;
            spare = emptied;
        }

        return items;
    }
}
