using Divot.Graph.Diagnostics;
using Divot.Graph.Numerics;

namespace Divot.Graph.Screening;

/// <summary>Finds numbers that stand for a missing cell, such as -999, at the ends of a column's values.</summary>
internal static class MissingCodes
{
    /// <summary>Surveys tell apart "refused", "does not know" and "not asked".</summary>
    private const int MostAtOneEnd = 3;

    /// <summary>Codes of one digit, such as 9 or -1, are too often true values to be taken for granted.</summary>
    private const double LeastSureCode = 10;

    /// <summary>Whole numbers above this have no exact digits.</summary>
    private const double LargestCode = 1e15;

    /// <summary>In ranges of the other values: a repeated code this far from them is unmistakable.</summary>
    private const double SureGap = 2;

    /// <summary>A long tail reaches the smaller gap now and then, but seldom this one, and on a code.</summary>
    private const double SureLoneGap = 10;

    /// <summary>In usual steps between the other values, so that prices such as 9, 19, 29 and 99 stay.</summary>
    private const double SureSteps = 10;

    /// <summary>The gap, in ranges and in steps, that draws a warning: 9 after ratings from 1 to 7.</summary>
    private const double DoubtfulGap = 0.3, DoubtfulSteps = 2;

    /// <summary>Fewer cells with one value can be chance.</summary>
    private const int Repeats = 3;

    /// <summary>A pile has this many times the cells of any of the values next to it.</summary>
    private const int PileHeight = 5;

    /// <summary>Those values reach past the nearest heap at a round number.</summary>
    private const int Neighbours = 10;

    /// <summary>The sorted values without their unmistakable codes. The user is warned of doubtful ones too.</summary>
    /// <param name="name">The column.</param>
    /// <param name="sorted">Its values.</param>
    /// <param name="mayBlank">Whether a code may be taken as missing unasked.</param>
    /// <param name="log">Receives the warnings.</param>
    public static ReadOnlySpan<double> Trim(string name, ReadOnlySpan<double> sorted, bool mayBlank, ScreeningLog log)
    {
        if (sorted.IsEmpty || !(IsCode(sorted[0]) || IsCode(sorted[^1])))
            return sorted;

        var all = new ValueCounts(sorted);
        if (mayBlank && Find(all, IsSure) is { } sure)
        {
            log.Blanked(name, sure.Values(all), sure.Cells(all), "a code for missing", Range(sure.Rest(all)));
            sorted = sorted[Sum(all.Counts[..sure.Low])..^Sum(all.Counts[^sure.High..])];
            all = new ValueCounts(sorted);
        }

        if (Find(all, IsDoubtful) is { } doubtful)
        {
            log.Suspect(
                name, doubtful.Values(all), doubtful.Cells(all), "a code for missing", Range(doubtful.Rest(all)));
        }

        return sorted;
    }

    /// <summary>Such as -1, -9, 77, 98, 999, 99.9 and -9999: one digit repeated, or nines and a last digit.</summary>
    private static bool IsCode(double value)
    {
        // Single precision stores 99.9 as 99.9000015.
        double written = Math.Round(Math.Abs(value), 2);
        if (double.IsInteger(value) ? written > LargestCode : (float)written != (float)Math.Abs(value))
            return false;

        string digits = Wording.Number(written).Replace(".", "", StringComparison.Ordinal);
        if (digits.Length == 1)
            return double.IsInteger(value) && value is (>= -9 and <= -7) or (>= -3 and <= -1) or 8 or 9;
        return Math.Abs(value) > LeastSureCode && digits[^1] >= '7'
            && (!digits.AsSpan(..^1).ContainsAnyExcept('9') || !digits.AsSpan().ContainsAnyExcept(digits[^1]));
    }

    /// <summary>The most codes at both ends that pass a test, so that none hides another.</summary>
    private static Ends? Find(ValueCounts all, Func<Outpost, bool> passes)
    {
        // A lone 8 is no code, and neither it nor 9 is one below other values.
        int low = 0, high = 0;
        while (low < Math.Min(MostAtOneEnd, all.Distinct) && IsCode(all.Values[low]) && all.Values[low] is not (8 or 9))
            low++;
        while (high < Math.Min(MostAtOneEnd, all.Distinct) && IsCode(all.Values[^(high + 1)]) && all.Values[^1] != 8)
            high++;

        var choices =
            from below in Enumerable.Range(0, low + 1)
            from above in Enumerable.Range(0, high + 1)
            where below + above > 0 && below + above + 2 <= all.Distinct
            orderby below + above descending
            select new Ends(below, above);
        return choices.FirstOrDefault(ends =>
            (ends.Low == 0 || passes(Outpost.Of(all, ends, isLow: true)))
            && (ends.High == 0 || passes(Outpost.Of(all, ends, isLow: false))));
    }

    private static bool IsSure(Outpost code) => Math.Abs(code.Value) > LeastSureCode
        && code.Steps >= SureSteps
        && (code.Value < 0 || !code.MayBeTrue)
        && (code.Cells >= Repeats
            ? code.Ranges >= SureGap || code.IsLoneNegative
            : code.IsAllNines && code.Ranges >= SureLoneGap);

    private static bool IsDoubtful(Outpost code)
    {
        if (code.IsAllNines && code.Ranges >= SureGap)
            return true;
        bool isApart = code.Ranges >= DoubtfulGap && code.Steps >= DoubtfulSteps;
        bool isPile = code.Cells > PileHeight * code.CellsBeside && (code.IsAllNines || code.IsLoneNegative);
        return code.Cells >= Repeats && (isApart || isPile);
    }

    private static string Range(ReadOnlySpan<double> rest) =>
        $"its other values lie between {Wording.Number(rest[0])} and {Wording.Number(rest[^1])}";

    private static int Sum(ReadOnlySpan<int> counts) => counts.ToArray().Sum();

    /// <summary>How many of the lowest and of the highest values are codes.</summary>
    private sealed record Ends(int Low, int High)
    {
        public ReadOnlySpan<double> Rest(ValueCounts all) => all.Values[Low..^High];

        public double[] Values(ValueCounts all) => [.. all.Values[..Low], .. all.Values[^High..]];

        public int Cells(ValueCounts all) => Sum(all.Counts[..Low]) + Sum(all.Counts[^High..]);
    }

    /// <summary>The codes at one end, and how they stand to the other values.</summary>
    /// <param name="Value">The innermost code.</param>
    /// <param name="Cells">The cells that hold any of them.</param>
    /// <param name="Ranges">The gap, in ranges of the other values.</param>
    /// <param name="Steps">The gap, in median steps between those.</param>
    /// <param name="CellsBeside">The most cells that one of the nearest other values has.</param>
    /// <param name="IsLoneNegative">Whether the codes are the only negative values among many.</param>
    /// <param name="MayBeTrue">
    /// Whether most other values end in its digit, as prices do, or it has two digits beside a few levels, as years do.
    /// </param>
    private sealed record Outpost(
        double Value, int Cells, double Ranges, double Steps, int CellsBeside, bool IsLoneNegative, bool MayBeTrue)
    {
        public bool IsAllNines =>
            Math.Abs(Value) > LeastSureCode && !Wording.Number(Math.Round(Value, 2)).AsSpan().ContainsAnyExcept("-9.");

        public static Outpost Of(ValueCounts all, Ends ends, bool isLow)
        {
            double[] rest = [.. ends.Rest(all)];
            int[] counts = [.. all.Counts[ends.Low..^ends.High]];
            double value = isLow ? all.Values[ends.Low - 1] : all.Values[^ends.High];
            double gap = isLow ? rest[0] - value : value - rest[^1];
            double step = rest.Zip(rest.Skip(1), (a, b) => b - a).Order().ElementAt((rest.Length - 1) / 2);
            return new Outpost(
                value,
                Sum(isLow ? all.Counts[..ends.Low] : all.Counts[^ends.High..]),
                gap / (rest[^1] - rest[0]),
                gap / step,
                (isLow ? counts.Take(Neighbours) : counts.TakeLast(Neighbours)).Max(),
                value < 0 && rest[0] >= 0 && rest.Length > Neighbours,
                2 * rest.Count(other => Wording.Number(other)[^1] == Wording.Number(value)[^1]) > rest.Length
                    || (value < 100 && rest.Length <= Neighbours));
        }
    }
}
