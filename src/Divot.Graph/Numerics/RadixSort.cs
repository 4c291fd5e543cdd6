using Divot.Graph.Execution;

namespace Divot.Graph.Numerics;

/// <summary>A stable sort of finite single-precision values, in time linear in their number.</summary>
internal static class RadixSort
{
    private const int DigitBits = 11;
    private const int Digits = 3;
    private const int Buckets = 1 << DigitBits;

    /// <summary>Writes the positions of the values, from the smallest value to the largest.</summary>
    public static unsafe void Order(ReadOnlySpan<float> values, Span<int> order)
    {
        using var scope = Workspace.Enter();
        int count = values.Length;
        ulong* items = Workspace.Take<ulong>(count).Start, moved = Workspace.Take<ulong>(count).Start;
        int* starts = Workspace.TakeZeroed<int>(Digits * Buckets).Start;
        for (int i = 0; i < count; i++)
        {
            int bits = BitConverter.SingleToInt32Bits(values[i]);
            uint key = (uint)(bits ^ ((bits >> 31) | int.MinValue));
            items[i] = ((ulong)(uint)i << 33) | key;
            starts[key % Buckets]++;
            starts[Buckets + (key >> DigitBits) % Buckets]++;
            starts[2 * Buckets + (key >> (2 * DigitBits))]++;
        }

        for (int digit = 0; digit < Digits; digit++, starts += Buckets)
        {
            for (int bucket = 0, total = 0; bucket < Buckets; bucket++)
                (starts[bucket], total) = (total, total + starts[bucket]);
            for (int i = 0, shift = digit * DigitBits; i < count; i++)
                moved[starts[(items[i] >> shift) % Buckets]++] = items[i];
            ulong* spare = items;
            items = moved;
            moved = spare;
        }

        for (int i = 0; i < count; i++)
            order[i] = (int)(items[i] >> 33);
    }
}
