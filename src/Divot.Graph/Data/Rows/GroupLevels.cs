using Divot.Graph.Diagnostics;
using Divot.Graph.Screening;

namespace Divot.Graph.Rows;

/// <summary>
/// Allows for each group's own level. A few groups enter every module as a category. With many, a column's companion is
/// its mean over the group's earlier rows, which by the chain rule fits a random level without counting any row twice.
/// </summary>
internal static class GroupLevels
{
    /// <summary>More groups than this are too many to give a term each, and enough to resample.</summary>
    private const int FewGroups = 20;

    /// <param name="table">The table.</param>
    /// <param name="groups">The rows' groups.</param>
    /// <param name="members">Each group's rows, in an order that says nothing of their values.</param>
    /// <param name="needed">
    /// The columns that must stay. A term for each group would hide one that describes them.
    /// </param>
    public static ScreenedTable Allow(
        ScreenedTable table, RowLabels groups, int[][] members, IEnumerable<string> needed)
    {
        if (members.Length == 1 || members.Length == table.RowCount)
        {
            string why = members.Length == 1 ? "all rows are in one group" : "no two rows share a group";
            return table.Warning($"The groups of {Wording.Quote(groups.Name)} (--group) have no effect: {why}.");
        }

        var constant = table.Observed.Where(column => IsConstantWithin(column.Values, members)).ToList();
        return members.Length <= FewGroups && !constant.Exists(column => needed.Contains(column.Name))
            ? AsCategory(table, groups, constant)
            : AsRandomLevels(table, members, constant) with { Clusters = groups.Codes, HasManyGroups = true };
    }

    private static ScreenedTable AsCategory(ScreenedTable table, RowLabels groups, List<ScreenedColumn> constant)
    {
        string reason = $"it is constant within each of only {groups.Labels.Length} groups";
        foreach (var column in constant)
        {
            table = table.Warning($"Column {Wording.Quote(column.Name)} is left out: {reason}.") with
            {
                Columns = [.. table.Columns.Where(other => other.Origin != column.Name && other != column)],
                LeftOut = [.. table.LeftOut, new LeftOutColumn { Name = column.Name, Reason = reason }],
            };
        }

        if (table.Observed.Count() < 2)
            throw new InvalidInputException("At least two columns must vary within the groups (--group).");
        double[] codes = Array.ConvertAll(groups.Codes, code => (double)code);
        return table.Adding([Companions.ForAll(groups.Name, ColumnType.Categorical, codes, groups.Labels)]);
    }

    /// <summary>A column that describes the group is modelled on one row of each.</summary>
    private static ScreenedTable AsRandomLevels(ScreenedTable table, int[][] members, List<ScreenedColumn> constant)
    {
        var firstRows = new int[table.RowCount];
        Array.Fill(firstRows, Strata.None);
        foreach (int[] rows in members)
            firstRows[rows[0]] = Strata.Usual;

        var companions = table.Observed.Select(column =>
            Companions.Of(column, "group so far", MeansSoFar(column, members)) with
            {
                Type = ColumnType.Continuous,
                Levels = null,
            });
        var columns = table.Columns.Select(column =>
            constant.Contains(column) ? column with { Strata = firstRows } : column);
        return table with { Columns = [.. columns, .. companions] };
    }

    /// <summary>In standard deviations, and shrunk towards zero as if the group had one more row there.</summary>
    private static double[] MeansSoFar(ScreenedColumn column, int[][] members)
    {
        var scaled = Companions.Scaled(column);
        var means = new double[scaled.Length];
        foreach (int[] rows in members)
        {
            double sum = 0, count = 1;
            foreach (int row in rows)
            {
                means[row] = sum / count;
                if (!double.IsNaN(scaled[row]))
                    (sum, count) = (sum + scaled[row], count + 1);
            }
        }

        return means;
    }

    public static bool IsConstantWithin(double[] values, int[][] members) => Array.TrueForAll(members, rows =>
        rows.Select(row => values[row]).Where(value => !double.IsNaN(value)).Distinct().Take(2).Count() < 2);
}
