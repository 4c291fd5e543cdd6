namespace Divot.Graph.Screening;

/// <summary>Recognises numbers that label rows and measure nothing: row numbers, identifiers and dates.</summary>
internal static class NumericLabels
{
    /// <summary>How far, in steps, a value may lie off its grid through rounding.</summary>
    private const double GridTolerance = 1e-3;

    /// <summary>Measurements that should tie this often and never do occur about once in e to this power.</summary>
    private const double ExpectedTies = 15;

    /// <summary>Why the column is no measurement, or null if it is one.</summary>
    public static string? WhyNoMeasurement(string name, ValueCounts counts)
    {
        if (AreDates(counts.Values))
            return "it holds dates";
        if (counts.Distinct < counts.Total)
            return null;

        double steps = GridSteps(counts.Values);
        double rows = counts.Total;
        if (steps == rows - 1)
            return "it is a row number, with evenly spaced values that each occur once";

        // Scattered identifiers look just like measurements: only their name gives them away.
        bool neverTies = rows * (rows - 1) / 2 / (steps + 1) > ExpectedTies;
        return neverTies || (IsNamedId(name) && counts.AreNatural())
            ? "it is an identifier, with a different number in every row"
            : null;
    }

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

    /// <summary>Matches id, patient_id, Patient ID and patientId, but not lipid or ACID.</summary>
    private static bool IsNamedId(string name) =>
        name.EndsWith("id", StringComparison.OrdinalIgnoreCase)
        && (name.Length == 2 || !char.IsLetter(name[^3]) || (char.IsLower(name[^3]) && name[^2] == 'I'));
}
