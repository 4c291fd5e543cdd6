using Divot.Graph.Numerics;
using Divot.Graph.Screening;

namespace Divot.Graph.Rows;

/// <summary>
/// Makes the columns that tell a module what other rows show. They have no blanks, so they cost no rows.
/// </summary>
internal static class Companions
{
    /// <summary>A companion with values like its column's own.</summary>
    public static ScreenedColumn Of(ScreenedColumn column, string meaning, double[] values)
    {
        double usual = column.IsDiscrete ? ValueCounts.Of(column.Values).Commonest : Mean(column.Values);
        return column with
        {
            Name = $"{column.Name} ({meaning})",
            Values = Array.ConvertAll(values, value => double.IsNaN(value) ? usual : value),
            Role = ColumnRole.Companion,
            Origin = column.Name,
            Gate = null,
            Strata = null,
        };
    }

    /// <summary>A companion that every module takes.</summary>
    public static ScreenedColumn ForAll(string name, ColumnType type, double[] values, string[]? levels = null) =>
        new(name, type, values, levels) { Role = ColumnRole.Companion };

    /// <summary>The values or, for levels without an order, whether each is the commonest.</summary>
    public static double[] AsNumbers(ScreenedColumn column)
    {
        if (column.Type != ColumnType.Categorical)
            return column.Values;

        double commonest = ValueCounts.Of(column.Values).Commonest;
        return Array.ConvertAll(column.Values, value =>
            double.IsNaN(value) ? value : Convert.ToDouble(value == commonest));
    }

    /// <summary>Those numbers, standardised.</summary>
    public static ScaledColumn Scaled(ScreenedColumn column) => new(column with { Values = AsNumbers(column) });

    private static double Mean(double[] values)
    {
        double[] present = Array.FindAll(values, value => !double.IsNaN(value));
        return present.Sum(value => value / present.Length);
    }
}
