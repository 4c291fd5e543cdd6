using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Pipeline;
using Divot.Graph.Preparation;
using Divot.Graph.Scoring;

namespace Divot.Graph.Reporting;

/// <summary>The points that the report plots for an edge, in the user's units.</summary>
internal static class EdgePlots
{
    /// <summary>The rows that are plotted. They are the first ones, which are a fair sample.</summary>
    private const int PlottedRows = 300;

    /// <summary>The rows from which curves and batches are read.</summary>
    private const int SummarisedRows = 3000;

    private const int CurvePoints = 41;
    private const int Batches = 4;
    private const int Quantiles = 25;

    public static EdgeEvidence Of(Analysis analysis, NumberedDag dag, Link edge, AdditiveView view)
    {
        var (cause, effect) = (analysis.Table.Columns[edge.From], analysis.Table.Columns[edge.To]);
        double[] x = Shown(analysis.Table, cause, view.Rows.AtMost(SummarisedRows)), y = Shown(analysis.Table, effect, view.Rows.AtMost(PlottedRows));
        for (int i = 0; i < y.Length && dag[edge.To].Length > 1 && !effect.IsDiscrete; i++)
            y[i] = effect.Centre + effect.Scale * (view.Part[i] + view.Residuals[i]);

        int[] byCause = Ascending(x);
        int points = effect.Type == ColumnType.Categorical ? 0 : CurvePoints;
        double[] curveX = new double[points], curveY = new double[points];
        for (int point = 0; point < points; point++)
        {
            int i = byCause[(int)((point + 0.2) / (points - 0.6) * (x.Length - 1))];
            (curveX[point], curveY[point]) = (x[i], effect.Centre + effect.Scale * view.Part[i]);
        }

        // Both directions are shown under the winner's kind of mechanism. A scale or a warp that only the loser needs would hide why it lost.
        var terms = analysis.Transport[edge.To, dag[edge.To]].Terms;
        int[] reversedParents = dag[edge.From].With(edge.To);
        var (forward, reverse) = terms.HasScale || terms.Class is ModuleClass.PostNonlinear or ModuleClass.TwoPart
            ? (FittedNoise(analysis, edge, dag[edge.To]), FittedNoise(analysis, edge.Reversed, reversedParents))
            : (AdditiveNoise(analysis.Table, edge, view), AdditiveNoise(analysis.Table, edge.Reversed, AdditiveView.Of(analysis, edge.Reversed, reversedParents)));
        return new EdgeEvidence(x[..y.Length], y, curveX, curveY, cause.Source.Levels, effect.Source.Levels, forward, reverse);
    }

    private static NoiseEvidence? FittedNoise(Analysis analysis, Link edge, int[] parents)
    {
        if (analysis.Transport[edge.To, parents].Terms is not { Noise: { } noise, Divergence: not null })
            return null;

        int[] rows = Indices.Where(analysis.Table.Rows, noise.Has).AtMost(SummarisedRows);
        return Noise(analysis.Table, edge, rows, Array.ConvertAll(rows, row => noise[row]));
    }

    private static NoiseEvidence? AdditiveNoise(PreparedTable table, Link edge, AdditiveView? view) =>
        view is null || table.Columns[edge.To].IsDiscrete ? null : Noise(table, edge, view.Rows.AtMost(SummarisedRows), view.Residuals);

    /// <summary>Noise against one parent, sorted within batches of that parent, and its divergence over that parent.</summary>
    private static NoiseEvidence Noise(PreparedTable table, Link edge, int[] rows, float[] residuals)
    {
        using var scope = Workspace.Enter();
        var noise = ColumnBlock.Of([residuals], Indices.Below(rows.Length));
        ColumnKernels.Standardize(noise, noise);
        ColumnKernels.Affine(noise, Math.Sign(table.Columns[edge.To].Scale), 0, noise);
        var order = new int[rows.Length];
        RadixSort.Order(noise.Values, order);

        double[] x = Shown(table, table.Columns[edge.From], rows), shown = new double[Math.Min(PlottedRows, rows.Length)];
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

        var divergence = VarianceDivergence.Of(ColumnBlock.Of([table.Columns[edge.From].Values], rows), noise.Values, order);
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
