using System.Runtime.CompilerServices;

namespace Divot.Graph.Independence;

/// <summary>Ranks each variable once for as long as it lives. Safe to use from several threads.</summary>
internal sealed class RankCache
{
    private readonly ConditionalWeakTable<Variable, double[]> _ranks = [];

    /// <summary>Ranks from one, with ties sharing their mean rank. The array is shared: never write to it.</summary>
    public double[] Of(Variable variable) => _ranks.GetValue(variable, Rank);

    private static double[] Rank(Variable variable)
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
