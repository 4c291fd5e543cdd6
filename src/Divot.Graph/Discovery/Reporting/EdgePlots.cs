using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Scoring;

namespace Divot.Graph.Reporting;

/// <summary>The points that the report plots for an edge, in the user's units.</summary>
internal static class EdgePlots
{
    /// <summary>The rows that are plotted. They are the first ones, which are a fair sample.</summary>
    private const int PlottedRows = 300;

    private const int Batches = 4;
    private const int Quantiles = 25;

    /// <summary>
    /// The plots, to be worked out if an output shows them. They hold on to the table, but not to the search's fits.
    /// </summary>
    public static Lazy<EdgeEvidence> Defer(
        FittedModule module, EffectCurve curve, IMechanismFitter fitter, NumberedDag dag, Link edge) =>
        new(() =>
        {
            var reversed = edge.From < module.Table.Observed
                ? FittedModule.Of(module.Table, fitter, edge.From, dag[edge.From].With(edge.To))
                : null;
            return Of(module, curve, reversed, edge);
        });

    private static EdgeEvidence Of(FittedModule module, EffectCurve curve, FittedModule? reversed, Link edge)
    {
        var table = module.Table;
        var (cause, effect) = (table.Columns[edge.From], table.Columns[edge.To]);
        int[] rows = module.Rows.AtMost(PlottedRows);
        bool hasCurve = effect.Type != ColumnType.Categorical;

        // Where the winner's noise is additive, the loser's is shown so too. A scale or a warp that only the loser
        // needs would hide why it lost.
        bool additive = module.Mechanism.Class
            is not (ModuleClass.LocationScale or ModuleClass.PostNonlinear or ModuleClass.TwoPart);
        return new EdgeEvidence(
            module.Mechanism.Equation(
                effect.Name,
                [.. module.Parents.SortedBy(v => table.Columns[v].Position).Select(v => table.Columns[v].Name)]),
            Shown(table, cause, rows),
            LessOtherParents(module, edge.From, rows),
            hasCurve ? Shown(table, cause, curve.Rows) : [],
            hasCurve ? curve.Centres : [],
            cause.Source.Levels,
            effect.Source.Levels,
            NoiseOf(module, edge, additive),
            NoiseOf(reversed, edge.Reversed, additive));
    }

    /// <summary>The effect, moved from each row's own centre to the curve.</summary>
    private static double[] LessOtherParents(FittedModule module, int cause, int[] rows)
    {
        var effect = module.Table.Columns[module.Child];
        double[] values = Shown(module.Table, effect, rows);
        if (module.Parents.Length == 1 || effect.IsDiscrete)
            return values;

        var (own, along) = (module.At(rows), module.Along(cause, module.Values(cause, rows)));
        for (int i = 0; i < values.Length; i++)
            values[i] += effect.Scale * (EffectCurve.MeanCentre(along[i]) - own[i].Centre);
        return values;
    }

    private static NoiseEvidence? NoiseOf(FittedModule? module, Link edge, bool additive)
    {
        if (module?.Table.Columns[edge.To] is not { IsDiscrete: false } child)
            return null;

        int[] rows = module.Rows.Keep(row => child.Values[row] != child.Pile);
        if (rows.Length < ModuleCache.SpareRows)
            return null;

        var random = RandomStream.For(0, StreamPurpose.PlottedNoise);
        var conditionals = module.At(rows);
        var residuals = new float[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            double value = child.Spread[rows[i]];
            residuals[i] =
                (float)(additive ? value - conditionals[i].Centre : conditionals[i].ToNoise(value, random).Residual);
        }

        return AgainstParent(module.Table, edge, rows, residuals);
    }

    /// <summary>
    /// Noise against one parent, sorted within batches of that parent, and its divergence over that parent.
    /// </summary>
    private static NoiseEvidence AgainstParent(PreparedTable table, Link edge, int[] rows, float[] residuals)
    {
        using var scope = Workspace.Enter();
        var noise = ColumnBlock.Of([residuals], null);
        ColumnKernels.Standardize(noise, noise);
        ColumnKernels.Affine(noise, Math.Sign(table.Columns[edge.To].Scale), 0, noise);
        var order = new int[rows.Length];
        RadixSort.Order(noise.Values, order);

        double[] x = Shown(table, table.Columns[edge.From], rows);
        double[] shown = new double[Math.Min(PlottedRows, rows.Length)];
        for (int i = 0; i < shown.Length; i++)
            shown[i] = noise.Values[i];
        int[] byParent = Ascending(x), batchOf = new int[rows.Length];
        for (int rank = 0; rank < rows.Length; rank++)
            batchOf[byParent[rank]] = rank * Batches / rows.Length;

        var batches = new double[Batches][];
        for (int batch = 0; batch < Batches; batch++)
        {
            int[] sorted = order.Keep(i => batchOf[i] == batch);
            batches[batch] = new double[Quantiles];
            for (int q = 0; q < Quantiles; q++)
                batches[batch][q] = noise.Values[sorted[(int)((q + 0.5) / Quantiles * sorted.Length)]];
        }

        var divergence =
            VarianceDivergence.Of(ColumnBlock.Of([table.Columns[edge.From].Values], rows), noise.Values, order);
        return new NoiseEvidence(x[..shown.Length], shown, batches, divergence.Excess);
    }

    private static int[] Ascending(double[] values) => Indices.Below(values.Length).SortedBy(i => values[i]);

    private static double[] Shown(PreparedTable table, PreparedColumn column, int[] rows)
    {
        var values = new double[rows.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = column.Source.Values[table.SourceRows[rows[i]]];
        return values;
    }
}
