using Divot.Graph.Diagnostics;
using Divot.Graph.Intake;

namespace Divot.Graph.Revision;

/// <summary>Prepares a table as it was for an earlier result, and refuses another table.</summary>
internal static class SameTable
{
    public static PreparedInput Prepare(
        Table table,
        DiscoveryResult result,
        DiscoveryOptions options,
        IProgress<DiscoveryProgress>? progress,
        CancellationToken cancellation)
    {
        options = SavedSettings.OfAnalysis(result, options) with { Knowledge = Knowledge.None };
        PreparedInput Without(IEnumerable<string> columns, IEnumerable<string> needed) => PreparationStage.Prepare(
            table = table.Exclude(columns.Intersect(table.ColumnNames)),
            options with { Named = [.. needed.Intersect(result.Variables)] },
            progress,
            cancellation);

        var unselected = result.Data.LeftOut.Where(column => column.Reason == LeftOutColumn.NotSelected);
        var input = Without(unselected.Select(column => column.Name), result.Knowledge.Names);

        // The table may have gained columns since, and another release may have screened it otherwise.
        if (!input.Names.All.ToHashSet().SetEquals(result.Variables))
            input = Without(input.Names.All.Except(result.Variables), result.Variables);
        foreach (string name in result.Variables)
            input.Names.Number(name, "result");

        return input.Data.Rows == result.Data.Rows ? input : throw new InvalidInputException(
            $"The result was found on {Wording.Count(result.Data.Rows, "row")}, but this table has {input.Data.Rows}."
            + " Give the same table, or discover this one afresh.");
    }
}
