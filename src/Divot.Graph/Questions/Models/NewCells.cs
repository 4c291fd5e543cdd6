using System.Globalization;
using Divot.Graph.Diagnostics;
using Divot.Graph.Indexing;

namespace Divot.Graph.Models;

/// <summary>One column of rows that the model was not fitted to, read as the fitted table's was.</summary>
internal sealed class NewCells
{
    /// <param name="graph">The model.</param>
    /// <param name="variable">One of the user's columns.</param>
    /// <param name="rows">The new rows. If they lack the column, all its cells are blank.</param>
    public NewCells(FittedGraph graph, int variable, Table rows)
    {
        var screened = graph.Table.Columns[variable].Source;
        Column fitted = graph.Source.Find(screened.Name)!;
        var cells = rows.Find(screened.Name) ?? new(screened.Name, null, new string?[rows.RowCount]);

        // A cell that the fitted table has is read as it was there, be it a level or a code for missing. A stray
        // number that was set aside is no such code: it may be the very trouble.
        Dictionary<string, double> known = [];
        var setAside = Indices.Where(fitted.Length, row => double.IsNaN(screened.Values[row]))
            .CountBy(row => Key(fitted.Cell(row)));
        foreach (var (cell, _) in setAside.Where(cell => cell.Value > 1 || fitted.Numbers is null))
            known[cell] = double.NaN;
        for (int row = 0; row < fitted.Length; row++)
        {
            if (screened.IsDiscrete ? !double.IsNaN(screened.Values[row]) : fitted.Cell(row) is null)
                known[Key(fitted.Cell(row))] = screened.Values[row];
        }

        IsNew = new bool[rows.RowCount];
        Values = Array.ConvertAll(Indices.Below(rows.RowCount), row =>
        {
            string? cell = cells.Cell(row);
            if (known.TryGetValue(Key(cell), out double value))
                return value;
            IsNew[row] = cell is not null && screened.IsDiscrete;
            return cell is null || IsNew[row] ? double.NaN : Number(cell) ?? throw new InvalidInputException(
                $"Column {Wording.Quote(screened.Name)} holds numbers, but row {row + 1} of the new rows has"
                + $" {Wording.Quote(cell)}.");
        });
    }

    /// <summary>The screened values; NaN for a blank, and for a new level.</summary>
    public double[] Values { get; }

    /// <summary>Whether each row has a level that no fitted row has.</summary>
    public bool[] IsNew { get; }

    /// <summary>What is the same for all spellings of a cell.</summary>
    public static string Key(string? cell) =>
        cell is null ? "" : Number(cell) is { } number ? Wording.Number(number) : cell.Trim().ToUpperInvariant();

    public static double? Number(string? cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : null;
}
