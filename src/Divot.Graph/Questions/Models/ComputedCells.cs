using Divot.Graph.Diagnostics;
using Divot.Graph.Indexing;

namespace Divot.Graph.Models;

/// <summary>
/// Brings the columns that were left out as computed, dummies too, in line with their changed sources.
/// </summary>
internal static class ComputedCells
{
    /// <param name="graph">The model.</param>
    /// <param name="table">The rows.</param>
    /// <param name="before">Each variable's screened values.</param>
    /// <param name="after">The same after the change.</param>
    /// <param name="changed">The changed columns, to which the computed ones are added.</param>
    public static void Update(
        FittedGraph graph, Table table, double[][] before, double[][] after, Dictionary<string, Column> changed)
    {
        var values = Indices.Below(graph.Table.Observed)
            .ToDictionary(v => graph.Table.Columns[v].Name, v => (Before: before[v], After: after[v]));

        // A source may itself be left out, but only later.
        foreach (var derivation in graph.Input.Screened.Computed.Reverse())
        {
            string name = derivation.Column.Name;
            if (table.Find(name) is not { } original
                || !derivation.Sources.All(source => values.ContainsKey(source.Name)))
            {
                continue;
            }

            var sources = derivation.Sources.Select(source => values[source.Name]).ToArray();
            var (screened, compute) = (derivation.Column.Source, derivation.Computer());
            double[] Computed(Func<(double[] Before, double[] After), double[]> side) => Array.ConvertAll(
                Indices.Below(table.RowCount), row => compute(Array.ConvertAll(sources, source => side(source)[row])));
            bool IsSame(int row) => sources.All(source => source.Before[row].Equals(source.After[row]));
            double[] fresh = Computed(source => source.After);
            values[name] = (Computed(source => source.Before), fresh);
            if (Indices.Below(table.RowCount).All(IsSame))
                continue;

            string? Cell(int row) => IsSame(row) ? original.Cell(row)
                : !double.IsFinite(fresh[row]) ? null
                : screened.Levels?[(int)Math.Clamp(Math.Round(fresh[row]), 0, screened.Levels.Count - 1)]
                ?? Wording.Number(fresh[row]);
            var cells = Indices.Below(table.RowCount).Select(Cell);
            changed[name] = original.Numbers is null
                ? Column.FromText(name, cells)
                : Column.FromNumbers(name, cells.Select(cell => NewCells.Number(cell) ?? double.NaN));
        }
    }
}
