using Divot.Graph.Diagnostics;
using Divot.Graph.Numerics;
using Divot.Graph.Tables;

namespace Divot.Graph.Screening;

/// <summary>Cleans a column of numbers and infers its type, from its sorted values alone.</summary>
internal static class NumberScreening
{
    /// <summary>Fewer ties than this share do not disturb an entropy estimate.</summary>
    private const double TieShare = 0.05;

    /// <summary>One or two ties in a short column are chance.</summary>
    private const int FewestTies = 3;

    /// <summary>A value that holds this share of the rows is a state of its own.</summary>
    private const double PileShare = 0.15;

    /// <summary>Rounding gives neighbouring values like counts; a pile stands this far above them.</summary>
    private const int PileHeight = 4;

    /// <summary>Heaps at round numbers come in rows, and the next one holds at least this share as many rows.</summary>
    private const double PeerShare = 0.2;

    public static ScreenedColumn? Screen(
        string name, double[] cells, ColumnType? given, ScreeningLog log, bool isNeeded = false)
    {
        var present = RadixSort.SortedFinite(cells);
        bool areLabels = given is ColumnType.Binary or ColumnType.Categorical;
        var kept = areLabels ? present : Outliers.Trim(name, MissingCodes.Trim(name, present, given is null, log), log);
        var counts = new ValueCounts(kept);
        if (log.LeaveOutIfUnusable(name, kept.Length, counts.Distinct))
            return null;
        if (given is null && !isNeeded && NumericLabels.WhyNoMeasurement(name, counts) is { } reason)
        {
            log.LeaveOut(name, reason, ScreeningLog.KeepAs("continuous"));
            return null;
        }

        if (given is null)
            NumericLabels.WarnOfDayNumbers(name, counts, log);
        double[] values = kept.Length == cells.Length ? cells : MissingOutside(cells, kept[0], kept[^1]);
        if (!areLabels && FilledBlanks.Find(name, counts, given is null, log) is var filled and not double.NaN)
        {
            values = Array.ConvertAll(values, value => value == filled ? double.NaN : value);
            counts = ValueCounts.Of(values);
        }

        var type = given ?? Infer(counts);
        return type is ColumnType.Binary or ColumnType.Categorical
            ? AsLevels(name, TextScreening.LevelType(name, counts.Distinct, type), values, counts.Values.ToArray())
            : new ScreenedColumn(name, type, values, null);
    }

    private static ColumnType Infer(ValueCounts counts)
    {
        if (counts.Distinct == 2)
            return ColumnType.Binary;
        if (FewLevels.Are(counts.Distinct, counts.Total))
            return ColumnType.Ordinal;
        if (counts.Total - counts.Distinct < Math.Max(FewestTies, TieShare * counts.Total))
            return ColumnType.Continuous;
        if (HasPile(counts))
            return ColumnType.ZeroHeavy;
        return counts.AreNatural() ? ColumnType.Count : ColumnType.Rounded;
    }

    /// <summary>
    /// A pile is sought at every value, so that a change of origin, as from Celsius to Kelvin, changes nothing.
    /// </summary>
    private static bool HasPile(ValueCounts values)
    {
        var counts = values.Counts;
        for (int i = 0; i < counts.Length; i++)
        {
            if (counts[i] >= PileShare * values.Total && StandsOut(counts, i, PileHeight) && !HasPeer(counts, i))
                return true;
        }

        return false;
    }

    /// <summary>Whether another inner value stands out much as this one does, which makes both mere heaps.</summary>
    private static bool HasPeer(ReadOnlySpan<int> counts, int pile)
    {
        for (int i = 1; i < counts.Length - 1; i++)
        {
            if (i != pile && counts[i] > PeerShare * counts[pile] && StandsOut(counts, i, PileHeight / 2))
                return true;
        }

        return false;
    }

    private static bool StandsOut(ReadOnlySpan<int> counts, int i, int height) =>
        counts[i] > height * (Math.Max(i > 0 ? counts[i - 1] : 0, i + 1 < counts.Length ? counts[i + 1] : 0) + 1);

    private static double[] MissingOutside(double[] cells, double low, double high)
    {
        double[] values = new double[cells.Length];
        for (int row = 0; row < cells.Length; row++)
            values[row] = cells[row] >= low && cells[row] <= high ? cells[row] : double.NaN;
        return values;
    }

    private static ScreenedColumn AsLevels(string name, ColumnType type, double[] values, double[] levels)
    {
        double[] codes = new double[values.Length];
        for (int row = 0; row < values.Length; row++)
            codes[row] = double.IsNaN(values[row]) ? double.NaN : Array.BinarySearch(levels, values[row]);
        return new ScreenedColumn(name, type, codes, Array.ConvertAll(levels, Wording.Number));
    }
}
