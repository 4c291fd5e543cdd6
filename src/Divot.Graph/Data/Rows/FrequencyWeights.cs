using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph.Rows;

/// <summary>Turns a table of counts into one with a row for each case.</summary>
internal static class FrequencyWeights
{
    /// <summary>
    /// The weights if they are a sample's, which some fraction among them shows; null if they are counts.
    /// </summary>
    public static double[]? OfSampling(Table table, string name)
    {
        double[] weights = RowLabels.Find(table, name, "--weights").Numbers
            ?? throw new InvalidInputException($"Column {Wording.Quote(name)} (--weights) holds text, not numbers.");
        if (Array.FindIndex(weights, weight => !(weight >= 0 && double.IsFinite(weight))) is >= 0 and var bad)
        {
            throw new InvalidInputException(
                $"Column {Wording.Quote(name)} (--weights) must say how many cases each row stands for, but row"
                + $" {bad + 1} has {(double.IsNaN(weights[bad]) ? "a blank" : Wording.Number(weights[bad]))}.");
        }

        return Array.TrueForAll(weights, double.IsInteger) ? null : weights;
    }

    public static Table Expand(Table table, string name)
    {
        double[] counts = table.Find(name)!.Numbers!;
        TableLimits.Check("With its weights, the table", table.Columns.Count,
            (int)Math.Min(int.MaxValue, counts.Sum()));
        int[] rows = [.. counts.SelectMany((count, row) => Enumerable.Repeat(row, (int)count))];
        T[]? Repeated<T>(T[]? cells) => cells is null ? null : Array.ConvertAll(rows, row => cells[row]);
        return new Table(table.Columns.Select(column => column.Name == name
            ? Column.FromNumbers(name, rows.Select(_ => 1.0))
            : new Column(column.Name, Repeated(column.Numbers), Repeated(column.Text))))
        {
            Notes = table.Notes,
            Excluded = table.Excluded,
            MissingValues = table.MissingValues,
        };
    }
}
