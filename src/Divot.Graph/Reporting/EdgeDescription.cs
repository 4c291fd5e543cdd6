using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Pipeline;

namespace Divot.Graph.Reporting;

/// <summary>Works out an edge's strength and shape.</summary>
internal static class EdgeDescription
{
    /// <summary>A curve is monotone if less than this share of its movement goes against the rest.</summary>
    private const double Backtracking = 0.1;

    /// <summary>An edge acts on the spread if the mean carries less than this share of its gain.</summary>
    private const double MeanShare = 0.3;

    public static CausalEdge Describe(Analysis analysis, NumberedDag dag, Link edge)
    {
        var (cause, effect) = (analysis.Table.Columns[edge.From], analysis.Table.Columns[edge.To]);
        var fits = analysis.Transport;
        int[] parents = dag[edge.To];

        // For a linear Gaussian module exp(-2 * information) is the share of variance left, and it extends that share to every other class.
        double alone = fits[edge.To, []].Score, with = fits[edge.To, parents].Score, without = fits[edge.To, parents.Without(edge.From)].Score;
        double strength = Math.Clamp(Math.Exp(2 * Math.Min(0, without - alone)) - Math.Exp(2 * Math.Min(0, with - alone)), 0, 1);
        var described = new CausalEdge { Cause = cause.Name, Effect = effect.Name, Strength = strength, Shape = EdgeShape.NonMonotone };
        if (AdditiveView.Of(analysis, edge, parents) is not { } view)
            return described;

        var evidence = EdgePlots.Of(analysis, dag, edge, view);
        bool byLevel = cause.Type == ColumnType.Categorical || effect.Type == ColumnType.Categorical;
        bool onSpread = fits[edge.To, parents].Terms.HasScale && view.Gain < MeanShare * (without - with);
        return described with { Shape = byLevel ? EdgeShape.ByLevel : onSpread ? EdgeShape.Spread : Trend(evidence.CurveEffect), Evidence = evidence };
    }

    /// <summary>The curve's outermost points are uncertain, and count only if it is flat without them, as for a rare level.</summary>
    private static EdgeShape Trend(double[] curve)
    {
        double up = 0, down = 0;
        int ends = curve[1] == curve[^2] ? 0 : 1;
        for (int point = ends + 1; point < curve.Length - ends; point++)
        {
            up += Math.Max(0, curve[point] - curve[point - 1]);
            down += Math.Max(0, curve[point - 1] - curve[point]);
        }

        return Math.Min(up, down) >= Backtracking * (up + down) ? EdgeShape.NonMonotone : up > down ? EdgeShape.Rising : EdgeShape.Falling;
    }
}
