using Divot.Graph.Data;
using Divot.Graph.Graphs;
using Divot.Graph.Numerics;
using Divot.Graph.Scoring.Regression;

namespace Divot.Graph.Pipeline;

/// <summary>Works out an edge's strength and shape, and the points that the report plots for it.</summary>
internal static class EdgeDescription
{
    /// <summary>The rows that are plotted. They are the first ones, which are a fair sample.</summary>
    private const int PlottedRows = 300;

    private const int CurvePoints = 41;

    /// <summary>The curve is judged between its 5% and 95% points, since its ends are uncertain.</summary>
    private const int CurveEnds = 2;

    /// <summary>A curve is monotone if less than this share of its movement goes against the rest.</summary>
    private const double Backtracking = 0.15;

    /// <summary>An edge acts on the spread if the mean carries less than this share of its gain.</summary>
    private const double MeanShare = 0.3;

    private const int PlottedBatches = 4;
    private const int PlottedQuantiles = 25;

    public static CausalEdge Describe(Analysis analysis, NumberedDag dag, Link edge)
    {
        var (cause, effect) = (analysis.Table.Columns[edge.From], analysis.Table.Columns[edge.To]);
        var fits = analysis.Transport;
        int[] parents = dag[edge.To];

        // For a linear Gaussian module exp(-2 * information) is the share of variance left, and it extends that share to every other class.
        double alone = fits[edge.To, []].Score, with = fits[edge.To, parents].Score, without = fits[edge.To, parents.Without(edge.From)].Score;
        double strength = Math.Clamp(Math.Exp(2 * Math.Min(0, without - alone)) - Math.Exp(2 * Math.Min(0, with - alone)), 0, 1);
        var described = new CausalEdge { Cause = cause.Name, Effect = effect.Name, Strength = strength, Shape = EdgeShape.NonMonotone };
        int[] rows = analysis.Table.CompleteRows([edge.To, .. parents]) ?? Indices.Below(analysis.Table.Rows);
        if (rows.Length < parents.Length + Scoring.ModuleCache.SpareRows)
            return described;

        var (part, residuals) = AdditivePart(analysis, edge, parents, rows);
        double[] x = Shown(analysis.Table, cause, rows), y = Shown(analysis.Table, effect, rows.AtMost(PlottedRows));
        int[] byCause = Indices.Below(rows.Length).SortedBy(i => x[i]);
        double[] curveX = new double[CurvePoints], curveY = new double[CurvePoints];
        for (int point = 0; point < CurvePoints; point++)
        {
            int i = byCause[(int)((point + 0.2) / (CurvePoints - 0.6) * (rows.Length - 1))];
            (curveX[point], curveY[point]) = (x[i], effect.Centre + effect.Scale * part[i]);
        }

        for (int i = 0; i < y.Length && parents.Length > 1 && !effect.IsDiscrete; i++)
            y[i] = effect.Centre + effect.Scale * (part[i] + residuals[i]);

        bool byLevel = cause.Type == ColumnType.Categorical || effect.Type == ColumnType.Categorical;
        bool onSpread = fits[edge.To, parents].Terms.HasScale && GainInMean(part, residuals) < MeanShare * (without - with);
        bool hasCurve = effect.Type != ColumnType.Categorical;
        var evidence = new EdgeEvidence(
            x[..y.Length], y, hasCurve ? curveX : [], hasCurve ? curveY : [], cause.Source.Levels, effect.Source.Levels,
            Noise(analysis, edge, parents), Noise(analysis, edge.Reversed, dag[edge.From].With(edge.To)));
        return described with { Shape = byLevel ? EdgeShape.ByLevel : onSpread ? EdgeShape.Spread : Trend(curveY), Evidence = evidence };
    }

    /// <summary>In an additive fit of the effect, the cause's term around the effect's mean, and the residuals.</summary>
    private static (float[] Part, float[] Residuals) AdditivePart(Analysis analysis, Link edge, int[] parents, int[] rows)
    {
        using var scope = Workspace.Enter();
        ParentBasis[] bases = [analysis.Bases[edge.From], .. parents.Without(edge.From).Select(parent => analysis.Bases[parent])];
        var builder = new ParentDesign(bases, rows, rows.Length);
        builder.AddSplines();
        var smoother = new Smoother(builder.Design);
        var residuals = ColumnBlock.Of([analysis.Table.Columns[edge.To].Values], rows);
        double mean = ColumnKernels.Mean(residuals);
        smoother.Fit(residuals, 4);
        MatrixKernels.AddCombination(smoother.Predict(smoother.Features), [-1], residuals);

        for (int j = 1 + bases[0].Linear.Length; j < smoother.Size; j++)
            smoother.Coefficients[j] *= builder.Design.Group[j] == 0 ? 1 : 0;
        var part = smoother.Predict(smoother.Features);
        ColumnKernels.Affine(part, 1, mean - ColumnKernels.Mean(part), part);
        return (part.Values.ToArray(), residuals.Values.ToArray());
    }

    private static double GainInMean(float[] part, float[] residuals)
    {
        double mean = 0, explained = 0, left = 1e-12;
        foreach (float value in part)
            mean += value / part.Length;
        for (int i = 0; i < part.Length; i++)
        {
            explained += (part[i] - mean) * (part[i] - mean);
            left += residuals[i] * residuals[i];
        }

        return Math.Log(1 + explained / left) / 2;
    }

    private static EdgeShape Trend(double[] curve)
    {
        double up = 0, down = 0;
        int ends = curve[CurveEnds] == curve[^(CurveEnds + 1)] ? 0 : CurveEnds;
        for (int point = ends + 1; point < curve.Length - ends; point++)
        {
            up += Math.Max(0, curve[point] - curve[point - 1]);
            down += Math.Max(0, curve[point - 1] - curve[point]);
        }

        return Math.Min(up, down) >= Backtracking * (up + down) ? EdgeShape.NonMonotone : up > down ? EdgeShape.Rising : EdgeShape.Falling;
    }

    /// <summary>A module's noise against one of its parents, and sorted within batches of that parent.</summary>
    private static NoiseEvidence? Noise(Analysis analysis, Link edge, int[] parents)
    {
        var terms = analysis.Transport[edge.To, parents].Terms;
        if (terms is not { Noise: { } noise, Divergence: { } divergence })
            return null;

        int[] rows = Indices.Where(analysis.Table.Rows, noise.Has).AtMost(10 * PlottedRows);
        double[] x = Shown(analysis.Table, analysis.Table.Columns[edge.From], rows), values = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++)
            values[i] = noise[rows[i]] * Math.Sign(analysis.Table.Columns[edge.To].Scale);

        int[] byParent = Indices.Below(rows.Length).SortedBy(i => x[i]);
        var batches = new double[PlottedBatches][];
        for (int batch = 0; batch < batches.Length; batch++)
        {
            int[] sorted = byParent[(batch * rows.Length / PlottedBatches)..((batch + 1) * rows.Length / PlottedBatches)].SortedBy(i => values[i]);
            batches[batch] = new double[PlottedQuantiles];
            for (int q = 0; q < PlottedQuantiles; q++)
                batches[batch][q] = values[sorted[(int)((q + 0.5) / PlottedQuantiles * sorted.Length)]];
        }

        int shown = Math.Min(PlottedRows, rows.Length);
        return new NoiseEvidence(x[..shown], values[..shown], batches, divergence.Excess);
    }

    private static double[] Shown(PreparedTable table, PreparedColumn column, int[] rows)
    {
        var values = new double[rows.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = column.Source.Values[table.SourceRows[rows[i]]];
        return values;
    }
}
