using System.Globalization;
using Divot.Graph.Diagnostics;
using Divot.Graph.Screening;
using Divot.Graph.Tables;

namespace Divot.Graph.Rows;

/// <summary>Frees the mechanism of each target in the experiments that act on it.</summary>
internal static class Experiments
{
    public static ScreenedTable WithTargets(
        ScreenedTable table, RowLabels experiments, IReadOnlyList<Intervention> targets)
    {
        string[] usable = [.. table.Observed.Select(column => column.Name)];
        ColumnLookup.RequireAll(
            targets.Select(target => target.Target),
            [.. usable, .. table.LeftOut.Select(column => column.Name)],
            "The table",
            "for an experiment to act on");
        if (targets.FirstOrDefault(target => CodeOf(experiments, target.Experiment) < 0) is { } unknown)
        {
            throw new InvalidInputException(
                $"The targets name the experiment {Wording.Quote(unknown.Experiment)}, but column"
                + $" {Wording.Quote(experiments.Name)} has only {Wording.Names(experiments.Labels)}.");
        }

        if (targets.Select(target => target.Target).Except(usable).ToList() is [_, ..] idle)
        {
            table =
                table.Warning($"The experiments on {Wording.Names(idle)} are of no help: left out of the analysis.");
        }

        var acting = targets.ToLookup(target => target.Target, target => CodeOf(experiments, target.Experiment));
        return table with
        {
            Columns = [.. table.Columns.Select(column => column.Role == ColumnRole.Observed
                ? Freed(column, experiments.Codes, [.. acting[column.Name]])
                : column)],
        };
    }

    /// <summary>Adds the experiment as a possible parent, for the search to find what else it changes.</summary>
    public static ScreenedTable AsParent(ScreenedTable table, RowLabels experiments)
    {
        if (experiments.Labels.Length < 2)
            return table.Warning($"{Wording.Quote(experiments.Name)} (--experiment) has no effect: it has one value.");

        double[] codes = Array.ConvertAll(experiments.Codes, code => (double)code);
        var column = new ScreenedColumn(experiments.Name, ColumnType.Categorical, codes, experiments.Labels);
        return table.Adding([column with { Role = ColumnRole.Experiment }]);
    }

    /// <summary>A column with a mechanism of its own in each of some experiments.</summary>
    public static ScreenedColumn Freed(ScreenedColumn column, int[] experimentOfRow, HashSet<int> acting)
    {
        int StratumOf(int experiment, int row) => column.Strata?[row] is { } settled and not Strata.Usual
            ? settled
            : acting.Contains(experiment) ? experiment + 1 : Strata.Usual;
        return acting.Count == 0 ? column : column with { Strata = [.. experimentOfRow.Select(StratumOf)] };
    }

    /// <summary>A table may write as 1.0 or 01 what the targets write as 1.</summary>
    private static int CodeOf(RowLabels experiments, string label)
    {
        int code = Array.IndexOf(experiments.Labels, label);
        return code < 0 && double.TryParse(label, CultureInfo.InvariantCulture, out double number)
            ? Array.IndexOf(experiments.Labels, Wording.Number(number))
            : code;
    }
}
