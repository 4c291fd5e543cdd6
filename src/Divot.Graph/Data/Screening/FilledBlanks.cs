using Divot.Graph.Diagnostics;
using Divot.Graph.Numerics;
using Divot.Graph.Tables;

namespace Divot.Graph.Screening;

/// <summary>Finds blanks that someone has filled in, with zero or with the mean.</summary>
internal static class FilledBlanks
{
    /// <summary>Fewer cells with one value can be chance.</summary>
    private const int Repeats = 5;

    /// <summary>
    /// In interquartile ranges: zero is impossible if the smallest other value is this far above it.
    /// </summary>
    private const double ZeroGap = 1;

    /// <summary>A filled-in mean has this many times the cells of any of the values next to it.</summary>
    private const int PileHeight = 4;

    /// <summary>Those values, on each side, reach past the nearest heap at a round number.</summary>
    private const int Neighbours = 10;

    /// <summary>In standard deviations: a rounded mean lies this near, and a heap seldom does.</summary>
    private const double NearMean = 0.02;

    /// <summary>A value this near, with more digits than its neighbours, is nothing but the mean.</summary>
    private const double AtMean = 1e-4;

    /// <summary>Among so few whole numbers, as of years at school, the commonest is often next to the mean.</summary>
    private const int FewWhole = 30;

    /// <summary>People round to fives and tens.</summary>
    private const int RoundStep = 5;

    /// <summary>The value that is unmistakably a filled-in blank, or NaN. Doubtful ones draw a warning.</summary>
    public static double Find(string name, ValueCounts all, bool mayBlank, ScreeningLog log)
    {
        if (all.Distinct <= FewLevels.Most)
            return double.NaN;

        WarnOfZeros(name, all, log);
        int pile = all.Counts.IndexOf(all.Counts.ToArray().Max());
        double value = all.Values[pile];
        int cells = all.Counts[pile];
        if (cells < Repeats || !StandsOut(all.Counts, pile))
            return double.NaN;

        var (mean, deviation) = MomentsWithout(all, pile);
        double distance = Math.Abs(value - mean), unit = Precision.LastDigit(value);
        if (!(distance <= NearMean * deviation) || distance > Math.Max(unit / 2, AtMean * deviation))
            return double.NaN;

        const string What = "a filled-in blank", Why = "it is the mean of the other values";
        bool isFiner = unit < Math.Min(
            Precision.LastDigit(all.Values[pile - 1]), Precision.LastDigit(all.Values[pile + 1]));
        bool isOnlyTie = all.Total - all.Distinct == cells - 1;
        if (mayBlank && value != 0 && distance <= AtMean * deviation && (isFiner || isOnlyTie))
        {
            log.Blanked(name, [value], cells, What, Why);
            return value;
        }

        // Answers heap of their own accord on zero and other round numbers, and on one of a few whole ones.
        bool mayBeHeap = value % RoundStep == 0 || (double.IsInteger(value) && all.Distinct <= FewWhole);
        if (!mayBeHeap || distance <= AtMean * deviation)
            log.Suspect(name, [value], cells, What, Why);
        return double.NaN;
    }

    private static void WarnOfZeros(string name, ValueCounts all, ScreeningLog log)
    {
        int zeros = all.Counts[0], others = all.Total - zeros;
        if (all.Values[0] != 0 || zeros < Repeats || zeros > others)
            return;
        double quartiles = all.At(zeros + others * 3 / 4) - all.At(zeros + others / 4);
        if (quartiles > 0 && all.Values[1] > ZeroGap * quartiles && all.Values[1] > 2 * (all.Values[2] - all.Values[1]))
        {
            log.Suspect(
                name, [0], zeros, "a code for missing", $"its other values start at {Wording.Number(all.Values[1])}");
        }
    }

    private static bool StandsOut(ReadOnlySpan<int> counts, int pile)
    {
        for (int i = Math.Max(0, pile - Neighbours); i < Math.Min(counts.Length, pile + Neighbours + 1); i++)
        {
            if (i != pile && PileHeight * counts[i] >= counts[pile])
                return false;
        }

        return pile > 0 && pile < counts.Length - 1;
    }

    private static (double Mean, double Deviation) MomentsWithout(ValueCounts all, int pile)
    {
        double rows = all.Total - all.Counts[pile], shift = 0, squares = 0;
        for (int i = 0; i < all.Distinct; i++)
        {
            double distance = all.Values[i] - all.Values[pile];
            shift += distance * all.Counts[i] / rows;
            squares += distance * distance * all.Counts[i] / rows;
        }

        return (all.Values[pile] + shift, Math.Sqrt(squares - shift * shift));
    }
}
