using Divot.Graph.Numerics;
using Divot.Graph.Tables;

namespace Divot.Graph.Screening;

/// <summary>
/// Tells bands that were cut from a measurement from groups that a strong cause has moved apart. Each band holds the
/// measurement's values at one level, and they come in rising order.
/// </summary>
internal static class CutOffs
{
    /// <summary>
    /// In interquartile ranges, from a band's median to its edge: 1 for a cut through even values, and 1.9 or more
    /// for two bell curves that do not touch.
    /// </summary>
    private const double MostReach = 1.4;

    /// <summary>A cut leaves a gap of about one step between neighbouring values, and hardly ever this many.</summary>
    private const double MostSteps = 12;

    /// <summary>The usual step is the mean of this many at the edge.</summary>
    private const int EdgeValues = 12;

    /// <summary>In widths of a band: the quartiles of two samples of one shape lie this near each other.</summary>
    private const double ShapeTolerance = 0.25;

    /// <summary>Rounding turns a few pairs of rows round between two forms of one measurement.</summary>
    private const double AlikeShare = 0.95;

    /// <summary>Enough rows of a level to count such pairs.</summary>
    private const int RowsCompared = 500;

    /// <summary>In a panel this share of the subjects have just as many rows; measurements tie unevenly.</summary>
    private const double BalancedShare = 0.7;

    /// <summary>A cut runs through the thick of the values, where a cause leaves a trough.</summary>
    public static bool AreCut(ValueCounts[] bands) => bands.Zip(bands.Skip(1), (below, above) =>
    {
        double gap = above.Values[0] - below.Values[^1];
        return Crowds(below, gap, isTop: true) || Crowds(above, gap, isTop: false)
            || (below.Distinct == 1 && above.Distinct == 1);
    }).All(isCut => isCut);

    /// <summary>Whether the values number subjects, whom a design has dealt to its arms in blocks.</summary>
    public static bool NumberSubjects(string name, ValueCounts[] bands)
    {
        int[] counts = [.. bands.SelectMany(band => band.Counts.ToArray())];
        int balanced = counts.Where(count => count > 1).CountBy(count => count).Select(tie => tie.Value)
            .DefaultIfEmpty().Max();
        return NumericLabels.IsNamedId(name)
            || (counts.Length > FewLevels.Most && balanced >= BalancedShare * counts.Length);
    }

    /// <summary>Whether all have one shape, as they would if a cause added its effect to bounded noise.</summary>
    public static bool AreShifts(ValueCounts[] bands)
    {
        static double[] Shape(ValueCounts band) =>
            [.. Enumerable.Range(1, 4).Select(quarter => band.At((band.Total - 1) * quarter / 4) - band.Values[0])];
        double[] first = Shape(bands[0]);
        return Array.TrueForAll(bands, band =>
            Shape(band).Zip(first).All(pair => Math.Abs(pair.First - pair.Second) <= ShapeTolerance * first[^1]));
    }

    /// <summary>Whether two columns put the rows of each level in one order, or in opposite ones.</summary>
    public static bool RankAlike(ScaledColumn a, ScaledColumn b, int[][] levels)
    {
        double[] signs = [.. levels.Select(rows => EvenSample.Of(rows, RowsCompared))
            .SelectMany(rows => rows.Zip(rows.Skip(1), (i, j) => (a[i] - a[j]) * (b[i] - b[j])))
            .Where(product => Math.Abs(product) > 0)];
        int rising = signs.Count(product => product > 0);
        return Math.Max(rising, signs.Length - rising) >= AlikeShare * signs.Length;
    }

    private static bool Crowds(ValueCounts band, double gap, bool isTop)
    {
        int steps = Math.Min(band.Distinct - 1, EdgeValues);
        var (edge, inward) =
            isTop ? (band.Values[^1], band.Values[^(steps + 1)]) : (band.Values[0], band.Values[steps]);
        double quartiles = band.At(band.Total * 3 / 4) - band.At(band.Total / 4);
        return steps > 0 && gap <= MostSteps * Math.Abs(edge - inward) / steps
            && Math.Abs(edge - band.At(band.Total / 2)) <= MostReach * quartiles;
    }
}
