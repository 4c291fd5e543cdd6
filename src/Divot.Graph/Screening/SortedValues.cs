namespace Divot.Graph.Screening;

/// <summary>
/// Sorts numbers by radix, in linear time. Unlike <see cref="Array.Sort(Array)"/> over doubles it is compiled ahead of time,
/// which on a small table saves more than the sorting takes.
/// </summary>
internal static class SortedValues
{
    /// <summary>Six passes, with counters that stay in the first-level cache.</summary>
    private const int DigitBits = 11;

    private const int DigitMask = (1 << DigitBits) - 1;

    /// <summary>The finite values in rising order.</summary>
    public static ReadOnlySpan<double> Finite(double[] values)
    {
        double[] from = new double[values.Length], to = new double[values.Length];
        int count = 0;
        foreach (double value in values)
        {
            if (double.IsFinite(value))
                from[count++] = value;
        }

        for (int shift = 0; shift < 64; shift += DigitBits)
        {
            int[] starts = new int[DigitMask + 2];
            for (int i = 0; i < count; i++)
                starts[Digit(from[i], shift) + 1]++;
            for (int digit = 1; digit < starts.Length; digit++)
                starts[digit] += starts[digit - 1];
            for (int i = 0; i < count; i++)
                to[starts[Digit(from[i], shift)]++] = from[i];
            (from, to) = (to, from);
        }

        return new ReadOnlySpan<double>(from, 0, count);
    }

    /// <summary>Flipping the sign bit, and every bit of a negative number, makes the bits sort as the numbers do.</summary>
    private static int Digit(double value, int shift)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return (int)((bits ^ ((bits >> 63) | long.MinValue)) >>> shift) & DigitMask;
    }
}
