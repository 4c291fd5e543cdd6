namespace Divot.Graph.Screening;

/// <summary>A few rows that propose what many more then confirm.</summary>
internal static class EvenSample
{
    /// <summary>The fraction of the golden ratio: its multiples fall in step with no period of the rows.</summary>
    private const double Stride = 0.6180339887498949;

    /// <summary>At most this many rising numbers below <paramref name="rows"/>, one from each equal stretch.</summary>
    public static int[] Of(int rows, int most)
    {
        int[] sample = new int[Math.Min(rows, most)];
        for (int i = 0; i < sample.Length; i++)
        {
            long start = (long)i * rows / sample.Length, end = (i + 1L) * rows / sample.Length;
            sample[i] = (int)(start + (long)(i * Stride % 1 * (end - start)));
        }

        return sample;
    }

    public static int[] Of(int[] rows, int most) =>
        rows.Length <= most ? rows : Array.ConvertAll(Of(rows.Length, most), place => rows[place]);
}
