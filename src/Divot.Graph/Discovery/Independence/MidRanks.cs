namespace Divot.Graph.Independence;

/// <summary>Ranks from one, with ties sharing their mean rank, as SciPy's <c>rankdata</c>.</summary>
internal static class MidRanks
{
    public static double[] Of(Variable variable)
    {
        double[] sorted = variable.Values.ToArray();
        int[] rows = [.. Enumerable.Range(0, sorted.Length)];
        Array.Sort(sorted, rows);
        var ranks = new double[sorted.Length];
        for (int start = 0, end = 0; start < sorted.Length; start = end)
        {
            while (end < sorted.Length && sorted[end] == sorted[start])
                end++;
            for (int i = start; i < end; i++)
                ranks[rows[i]] = (start + end + 1) / 2.0;
        }

        return ranks;
    }
}
