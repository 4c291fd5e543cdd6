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

    public static CausalEdge Describe(ModuleScores scores, NumberedDag dag, Link edge, FittedModule? module)
    {
        var (fits, fitter) = (scores.Transport, scores.Fitter);
        var (cause, effect) = (fits.Table.Columns[edge.From], fits.Table.Columns[edge.To]);
        int[] parents = dag[edge.To];

        // For a linear Gaussian module exp(-2 * information) is the share of variance left, and it extends that share
        // to every other class.
        double alone = fits[edge.To, []].Score;
        double with = fits[edge.To, parents].Score;
        double without = fits[edge.To, parents.Without(edge.From)].Score;
        double Left(double score) => Math.Exp(2 * Math.Min(0, score - alone) / fits.Table.UsualShare(edge.To));
        double strength = Math.Clamp(Left(without) - Left(with), 0, 1);
        var described = new CausalEdge
        {
            Cause = cause.Source.Origin ?? cause.Name,
            Lag = cause.Source.Lag,
            Effect = effect.Name,
            Strength = strength,
            Shape = EdgeShape.NonMonotone,
        };
        if (module is null)
            return described;

        var curve = EffectCurve.Of(module, edge.From);
        bool byLevel = cause.Type == ColumnType.Categorical || effect.Type == ColumnType.Categorical;
        bool onSpread = fits[edge.To, parents].Terms.HasScale && curve.CentreGain < MeanShare * (without - with);
        var shape = onSpread ? EdgeShape.Spread : Trend(curve.Centres);
        return described with
        {
            Shape = byLevel ? EdgeShape.ByLevel : shape,
            Evidence = EdgePlots.Defer(module, curve, fitter, dag, edge),
        };
    }

    /// <summary>
    /// The curve's outermost points are uncertain, and count only if it is flat without them, as for a rare level.
    /// </summary>
    private static EdgeShape Trend(double[] curve)
    {
        double up = 0, down = 0;
        int ends = curve[1] == curve[^2] ? 0 : 1;
        for (int point = ends + 1; point < curve.Length - ends; point++)
        {
            up += Math.Max(0, curve[point] - curve[point - 1]);
            down += Math.Max(0, curve[point - 1] - curve[point]);
        }

        if (Math.Min(up, down) >= Backtracking * (up + down))
            return EdgeShape.NonMonotone;
        return up > down ? EdgeShape.Rising : EdgeShape.Falling;
    }
}
