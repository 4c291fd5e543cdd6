using Divot.Graph.Diagnostics;

namespace Divot.Graph.Screening;

/// <summary>Finds the few values that are too far from all the rest to be measurements of the same thing.</summary>
internal static class Outliers
{
    /// <summary>
    /// In ranges of the other values. Even a Cauchy sample has such a gap only about once in a thousand columns.
    /// </summary>
    private const double GrossGap = 1000;

    /// <summary>The gap that is enough where the other values show that the tails are light.</summary>
    private const double LightTailGap = 50;

    /// <summary>
    /// Tails are light if the range is at most this many interquartile ranges; a million normal values span about
    /// seven.
    /// </summary>
    private const double LightTailRange = 8;

    /// <summary>One value in this many may be an outlier, and it takes this many to judge the tails.</summary>
    private const int RowsPerOutlier = 100;

    /// <summary>More than this are a part of the distribution.</summary>
    private const int MostOutliers = 10;

    /// <summary>The sorted values without their gross outliers, of which the user is warned.</summary>
    public static ReadOnlySpan<double> Trim(string name, ReadOnlySpan<double> sorted, ScreeningLog log)
    {
        if (sorted.Length <= TableScreening.MinimumRows)
            return sorted;

        for (int count = Math.Clamp(sorted.Length / RowsPerOutlier, 1, MostOutliers); count > 0; count--)
        {
            for (int low = 0; low <= count; low++)
            {
                int end = sorted.Length - (count - low);
                var rest = sorted[low..end];
                double gap = LeastGap(rest);
                if (gap > 0 && (low == 0 || HalfDistance(sorted[low - 1], rest[0]) > gap)
                    && (low == count || HalfDistance(rest[^1], sorted[end]) > gap))
                {
                    log.Warnings.Add(Describe(name, [.. sorted[..low], .. sorted[end..]], rest));
                    return rest;
                }
            }
        }

        return sorted;
    }

    private static double LeastGap(ReadOnlySpan<double> rest)
    {
        double range = HalfDistance(rest[0], rest[^1]);
        double quartiles = HalfDistance(rest[rest.Length / 4], rest[^(rest.Length / 4 + 1)]);
        return range * (rest.Length >= RowsPerOutlier && range <= LightTailRange * quartiles ? LightTailGap : GrossGap);
    }

    /// <summary>Halved, so that it cannot overflow.</summary>
    private static double HalfDistance(double low, double high) => high / 2 - low / 2;

    private static string Describe(string name, double[] outliers, ReadOnlySpan<double> rest) =>
        $"Column {Wording.Quote(name)} has {Wording.Count(outliers.Length, "outlier")}, treated as missing:"
        + $" {Wording.List(Array.ConvertAll(outliers, Wording.Number))}. Its other values lie between"
        + $" {Wording.Number(rest[0])} and {Wording.Number(rest[^1])}.";
}
