using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;

namespace Divot.Graph.Reporting;

/// <summary>Works out an edge's strength and shape.</summary>
internal static class EdgeDescription
{
    /// <summary>An edge acts on the spread if the mean carries less than this share of its gain.</summary>
    private const double MeanShare = 0.3;

    public static CausalEdge Describe(ModuleScores scores, NumberedDag dag, Link edge, FittedModule? module)
    {
        var fits = scores.Transport;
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
        };
        bool byLevel = cause.Type == ColumnType.Categorical || effect.Type == ColumnType.Categorical;
        if (module is null || byLevel)
            return described with { Shape = byLevel ? EdgeShape.ByLevel : PlainTrend(fits.Table, edge) };

        var curve = EffectCurve.Of(module, edge.From);

        bool onSpread = fits[edge.To, parents].Terms.HasScale && curve.CentreGain < MeanShare * (without - with);
        return described with { Shape = onSpread ? EdgeShape.Spread : EdgeTrend.Of(module, edge.From, curve) };
    }

    /// <summary>With too few complete rows for a mechanism, the sign of the two columns' covariance.</summary>
    private static EdgeShape PlainTrend(PreparedTable table, Link edge)
    {
        var (cause, effect) = (table.Columns[edge.From], table.Columns[edge.To]);
        int[] rows = table.CompleteRows([edge.From, edge.To]) ?? Indices.Below(table.Rows);
        double mean = rows.Sum(row => (double)cause.Values[row]) / rows.Length;
        double products = rows.Sum(row => (cause.Values[row] - mean) * effect.Values[row]);
        return EdgeTrend.Towards(products * Math.Sign(cause.Scale) * Math.Sign(effect.Scale));
    }
}
