using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Pipeline;
using Divot.Graph.Regression;
using Divot.Graph.Scoring;

namespace Divot.Graph.Reporting;

/// <summary>One edge in a plain additive fit of its effect on all the parents, which is what a reader can take in.</summary>
/// <param name="Rows">The rows in which the module is complete.</param>
/// <param name="Part">On those rows, the cause's term around the effect's mean, in the effect's standard units.</param>
/// <param name="Residuals">What all the parents together leave there.</param>
internal sealed record AdditiveView(int[] Rows, float[] Part, float[] Residuals)
{
    private const int SmoothingSteps = 4;

    /// <summary>The nats per row that the cause's term gains in the mean alone.</summary>
    public double Gain
    {
        get
        {
            double mean = 0, explained = 0, left = 1e-12;
            foreach (float value in Part)
                mean += value / Part.Length;
            for (int i = 0; i < Part.Length; i++)
            {
                explained += (Part[i] - mean) * (Part[i] - mean);
                left += Residuals[i] * Residuals[i];
            }

            return Math.Log(1 + explained / left) / 2;
        }
    }

    /// <summary>Null if the module has too few complete rows.</summary>
    public static AdditiveView? Of(Analysis analysis, Link edge, int[] parents)
    {
        int[] rows = analysis.Table.CompleteRows([edge.To, .. parents]) ?? Indices.Below(analysis.Table.Rows);
        if (rows.Length < parents.Length + ModuleCache.SpareRows)
            return null;

        using var scope = Workspace.Enter();
        ParentBasis[] bases = [analysis.Bases[edge.From], .. ParentBasis.Usable(analysis.Bases, parents.Without(edge.From))];
        var builder = new ParentDesign(bases, rows, rows.Length);
        builder.AddSplines();
        var smoother = new Smoother(builder.Design);
        var residuals = ColumnBlock.Of([analysis.Table.Columns[edge.To].Values], rows);
        double mean = ColumnKernels.Mean(residuals);
        smoother.Fit(residuals, SmoothingSteps);
        MatrixKernels.AddCombination(smoother.Predict(smoother.Features), [-1], residuals);

        for (int j = 1 + bases[0].Linear.Length; j < smoother.Size; j++)
            smoother.Coefficients[j] *= builder.Design.Group[j] == 0 ? 1 : 0;
        var part = smoother.Predict(smoother.Features);
        ColumnKernels.Affine(part, 1, mean - ColumnKernels.Mean(part), part);
        return new AdditiveView(rows, part.Values.ToArray(), residuals.Values.ToArray());
    }
}
