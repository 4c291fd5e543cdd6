using System.Text.RegularExpressions;
using Divot.Graph.Diagnostics;
using Divot.Graph.Numerics;
using Divot.Graph.Tables;

namespace Divot.Graph.Screening;

/// <summary>Recognises numbers that label rows and measure nothing: row numbers, identifiers and dates.</summary>
internal static partial class NumericLabels
{
    /// <summary>How far, in steps, a value may lie off its grid through rounding.</summary>
    private const double GridTolerance = 1e-3;

    /// <summary>Measurements that should tie this often and never do occur about once in e to this power.</summary>
    private const double ExpectedTies = 15;

    /// <summary>A spreadsheet's day numbers for 1927 and 2064: dates of birth up to plans.</summary>
    private const double FirstDay = 10_000, LastDay = 60_000;

    /// <summary>Those for 2000 and 2030, and ten years: few measurements keep to so narrow a range there.</summary>
    private const double FirstRecentDay = 36_526, LastRecentDay = 47_484, LongestStudy = 3653;

    /// <summary>Records of years seldom reach further.</summary>
    private const double FirstYear = 1700, LastYear = 2200;

    /// <summary>Why the column is no measurement, or null if it is one.</summary>
    public static string? WhyNoMeasurement(string name, ValueCounts counts)
    {
        if (AreDates(counts.Values))
            return "it holds dates";
        if (counts.Values is [>= FirstDay, .., <= LastDay] && DateName().IsMatch(name))
            return $"it holds dates as a spreadsheet's day numbers, {AsDates(counts)}";
        if (counts.Distinct < counts.Total)
            return null;

        double steps = GridSteps(counts.Values);
        double rows = counts.Total;
        if (steps == rows - 1 && counts.Values is [>= FirstYear, .., <= LastYear] && counts.AreNatural())
            return "it holds years, one for each row";
        if (steps == rows - 1)
            return "it is a row number, with evenly spaced values that each occur once";

        // Scattered identifiers look just like measurements: only their name gives them away.
        bool neverTies = rows * (rows - 1) / 2 / (steps + 1) > ExpectedTies;
        return neverTies || (counts.AreNatural() && IsNamedId(name))
            ? "it is an identifier, with a different number in every row"
            : null;
    }

    public static bool IsNamedId(string name) => IdName().IsMatch(name);

    /// <summary>Without a telling name, day numbers may as well be prices.</summary>
    public static void WarnOfDayNumbers(string name, ValueCounts counts, ScreeningLog log)
    {
        if (counts.Values is [>= FirstRecentDay and var first, .., <= LastRecentDay and var last]
            && last - first <= LongestStudy && counts.Distinct > FewLevels.Most && counts.AreNatural())
        {
            log.Warnings.Add(
                $"Column {Wording.Quote(name)} may hold dates as a spreadsheet's day numbers, {AsDates(counts)}."
                + " If so, leave it out (--exclude) or let it order the rows (--time).");
        }
    }

    private static string AsDates(ValueCounts days) => Wording.Invariant(
        $"from {DateTime.FromOADate(days.Values[0]):yyyy-MM-dd} to {DateTime.FromOADate(days.Values[^1]):yyyy-MM-dd}");

    /// <summary>The range in units of the smallest gap, or infinity if the values lie on no such grid.</summary>
    private static double GridSteps(ReadOnlySpan<double> values)
    {
        double step = double.PositiveInfinity;
        for (int i = 1; i < values.Length; i++)
            step = Math.Min(step, values[i] - values[i - 1]);

        double total = 0;
        for (int i = 1; i < values.Length; i++)
        {
            double steps = (values[i] - values[i - 1]) / step;
            if (!(Math.Abs(steps - Math.Round(steps)) <= GridTolerance))
                return double.PositiveInfinity;
            total += Math.Round(steps);
        }

        return total;
    }

    /// <summary>Whether all values read as yyyymmdd.</summary>
    private static bool AreDates(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (value is < 1900_01_01 or > 2100_12_31 || !double.IsInteger(value) || value % 100 is < 1 or > 31
                || (int)value / 100 % 100 is < 1 or > 12)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Matches id, patient_id, Patient ID and patientId, but not lipid or ACID; and names of row labels.
    /// </summary>
    [GeneratedRegex(@"(?i:(^|\P{L})id|^(row[ ._]?(names?|id|num|number|no)?|index|obs|record|case))$|\p{Ll}I[dD]$")]
    private static partial Regex IdName();

    /// <summary>Matches date, visit_date, StartDate, birthdate and DOB, but not updates or days.</summary>
    [GeneratedRegex(
        @"((?i:(^|\P{L})(date|datetime|timestamp|datum|fecha|dob|birthdate|birthday)|^day$)|\p{Ll}Date)(?!\p{Ll})")]
    private static partial Regex DateName();
}
