using Divot.Graph.Fitting;
using Divot.Graph.Indexing;
using Divot.Graph.Laws;
using Divot.Graph.Preparation;
using Divot.Graph.Scoring;

namespace Divot.Graph.Reporting;

/// <summary>A module's mechanism beside the table that it was fitted to.</summary>
/// <param name="Table">The data.</param>
/// <param name="Child">The module's variable.</param>
/// <param name="Parents">Its parents and their companions, rising.</param>
/// <param name="Rows">The first rows in which all of them are complete, which are a fair sample.</param>
/// <param name="Mechanism">The mechanism that won.</param>
internal sealed record FittedModule(PreparedTable Table, int Child, int[] Parents, int[] Rows, Mechanism Mechanism)
{
    /// <summary>More rows would not change a curve or a plot.</summary>
    private const int MaxRows = 3000;

    /// <summary>The rows whose other parents a curve is averaged over.</summary>
    private const int AveragedRows = 24;

    /// <summary>Fitted to so many of the complete rows at most; null if there are too few.</summary>
    public static FittedModule? Of(
        PreparedTable table, IMechanismFitter fitter, int child, int[] parents, int fittedRows = MaxRows)
    {
        parents = table.Regressors(child, parents);
        int[]? rows = table.UsualRows(child, table.CompleteRows([child, .. parents]));
        rows = table.Rows > fittedRows ? (rows ?? Indices.Below(table.Rows)).AtMost(fittedRows) : rows;
        int[] first = (rows ?? Indices.Below(table.Rows)).AtMost(MaxRows);
        return first.Length < parents.Length + ModuleCache.SpareRows
            ? null
            : new FittedModule(table, child, parents, first, fitter.FitMechanism(child, parents, rows));
    }

    /// <summary>A variable's prepared values on some rows.</summary>
    public float[] Values(int variable, int[] rows)
    {
        float[] all = Table.Columns[variable].Values, values = new float[rows.Length];
        for (int i = 0; i < rows.Length; i++)
            values[i] = all[rows[i]];
        return values;
    }

    public IConditional[] At(int[] rows) =>
        Mechanism.Given(Array.ConvertAll(Parents, parent => Values(parent, rows)), rows.Length);

    /// <summary>
    /// For each value of one parent, the mechanism there beside the other parents of a few rows (Friedman's partial
    /// dependence).
    /// </summary>
    public IConditional[][] Along(int cause, float[] values)
    {
        int each = Parents.Length == 1 ? 1 : Math.Min(AveragedRows, Rows.Length);
        var rows = new int[values.Length * each];
        for (int i = 0; i < rows.Length; i++)
            rows[i] = Rows[i % each];
        float[][] parents = Array.ConvertAll(Parents, parent => Values(parent, rows));
        float[] held = parents[Array.IndexOf(Parents, cause)];
        for (int i = 0; i < rows.Length; i++)
            held[i] = values[i / each];
        return [.. Mechanism.Given(parents, rows.Length).Chunk(each)];
    }
}
