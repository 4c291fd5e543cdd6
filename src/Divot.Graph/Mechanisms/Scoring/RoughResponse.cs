using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Scoring;

/// <summary>
/// A variable as the rough score predicts it: by least squares on a few stand-ins for it. They are zero in the rows
/// that say nothing of its usual mechanism.
/// </summary>
/// <param name="Columns">The stand-ins.</param>
/// <param name="Gain">The nats per row that parents gain, from the share of each stand-in that they leave.</param>
internal sealed record RoughResponse(FeatureSet Columns, Func<double[], double> Gain)
{
    public static RoughResponse Of(PreparedTable table, int child, bool isLinear)
    {
        using var scope = Workspace.Enter();
        var column = table.Columns[child];
        int[]? rows = table.UsualRows(child, table.CompleteRows(child));
        var values = ColumnBlock.Of([isLinear ? column.Values : column.Spread], rows);
        FeatureSet Kept(params ColumnBlock[] columns) => FeatureSet.Standardized(
            Array.ConvertAll(columns, standIn =>
            {
                ColumnKernels.Standardize(standIn, standIn);
                return standIn.Scatter(0, rows, table.Rows);
            }),
            table.Rows);
        if (values.Rows < ModuleCache.SpareRows)
            return new RoughResponse(Kept(), _ => 0);
        if (isLinear)
            return new RoughResponse(Kept(values), left => Nats(left[0]));
        if (!column.IsDiscrete)
        {
            // The normal scores are a warp, which by itself gains the distance from the Gaussian.
            var density = new NoiseEntropy(values);
            double warp = Math.Max(0, density.Negentropy);
            return new RoughResponse(
                Kept(values, Ranks.NormalScores(Ranks.Shares(values, density.Order.Span))),
                left => Math.Max(Nats(left[0]) - warp, Nats(left[1])));
        }

        var standIns = column.Type == ColumnType.Categorical ? Contrasts(values) : [values];
        return new RoughResponse(Kept(standIns), left => left.Sum(Nats));
    }

    private static double Nats(double left) => -Math.Log(left) / 2;

    /// <summary>Each of the commonest levels against the rarer ones, which makes them uncorrelated.</summary>
    private static ColumnBlock[] Contrasts(ColumnBlock codes) => Array.ConvertAll(
        Indices.Below(Math.Min(ModuleFitter.ModelledLevels, (int)ColumnKernels.Range(codes).Greatest)),
        level =>
        {
            var contrast = codes.Copy();
            float at = 0, from = 0;
            foreach (float code in contrast.Values)
                (at, from) = (at + (code == level ? 1 : 0), from + (code >= level ? 1 : 0));
            foreach (ref float code in contrast.Values)
                code = code < level ? 0 : (code == level ? 1 : 0) - at / from;
            return contrast;
        });
}
