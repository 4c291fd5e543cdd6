using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Scoring;
using Divot.Graph.Screening;

namespace Divot.Graph.Significance;

/// <summary>
/// The error that more rows do not shrink. No real mechanism is exactly in its class, and the stronger a link, the more
/// a small misfit sways the score between its directions. Each method raises a p-value by one source of that error.
/// </summary>
/// <param name="modules">The fits.</param>
/// <param name="prior">The lean of recorded tables.</param>
/// <param name="winner">The best graph.</param>
internal sealed class ModelDoubt(ModuleCache modules, DirectionPrior prior, NumberedDag winner)
{
    /// <summary>No fitted warp is exact: with one, a margin errs by about this share of what its edge gains.</summary>
    private const double WarpError = 0.015;

    /// <summary>A shorter table has the error of this many rows, since the charges for a warp do not shrink.</summary>
    private const double WarpRows = 600;

    /// <summary>
    /// And by about this share where a column at either end has been rounded, clipped or cut into levels.
    /// </summary>
    private const double CoarseError = 0.025;

    /// <summary>
    /// Or by this share for an arrow into a rating. If the rating is cut from a finer value, only that direction fits
    /// its class, whichever is true.
    /// </summary>
    private const double RatingError = 0.04;

    /// <summary>And by about this share where the effect's noise is seen to depend on its parents.</summary>
    private const double PoorFitError = 0.04;

    /// <summary>And by about this share where it rests on the drawn values of a hidden quantity.</summary>
    private const double HiddenCauseError = 0.1;

    /// <summary>Linear hidden causes leave about this share of their gain, which false edges can take up.</summary>
    private const double LeakShare = 0.02;

    /// <summary>In a tangle, each further warp adds this share of all that the changed modules gain.</summary>
    private const double TangleShare = 0.01;

    /// <summary>That error stops growing at this many further warps.</summary>
    private const int TangledWarps = 3;

    /// <summary>It grows with the further edges into those modules, up to this many. A lone edge has none.</summary>
    private const double TangledEdges = 8;

    /// <summary>The errors stop growing at this gain in nats per row, as at r = 0.84.</summary>
    private const double LargestGain = 0.6;

    /// <summary>A series wanders if its present correlates this well with a past value.</summary>
    private const double WanderingCorrelation = 0.9;

    /// <summary>Such a series gains about this many nats more by chance, as in the Dickey-Fuller law.</summary>
    private const double WanderingNats = 3;

    /// <summary>The smallest p-value whose normal quantile is finite, with room to spare.</summary>
    private const double LeastPValue = 1e-300;

    /// <summary>
    /// The error, in nats, where a rival changes several warped modules at once. Columns that need warps and many
    /// parents are far from any class, and then the search too may end in quite another graph that scores as well.
    /// </summary>
    public double TangleError(NumberedDag rival)
    {
        int[] changed = winner.Differences(rival);
        int warps = changed.Count(child => modules[child, winner[child]].Terms.HasWarp);
        double reach = Math.Clamp((changed.Sum(child => winner[child].Length) - 1.0) / TangledEdges, 0, 1);
        double gain = changed.Sum(child => modules.Cost(child, []) - modules.Cost(child, winner[child]));
        return TangleShare * Math.Clamp(warps - 1, 0, TangledWarps) * reach * gain;
    }

    /// <summary>The nats that a past value gains by chance alone, beyond what the bootstrap allows for.</summary>
    public double WanderingGain(int past)
    {
        var columns = modules.Table.Columns;
        float[] present = Array.Find(columns, column => column.Name == columns[past].Source.Origin)?.Values ?? [];
        double spread = 0, products = 0;
        foreach (var (now, before) in present.Zip(columns[past].Values))
        {
            if (!float.IsNaN(now * before))
                (spread, products) = (spread + now * now, products + now * before);
        }

        return Math.Abs(products) > WanderingCorrelation * spread ? WanderingNats : 0;
    }

    public double WithWarps(double pValue, Link edge, NumberedDag rival)
    {
        bool isWarped = winner.Differences(rival).Any(child => modules[child, winner[child]].Terms.HasWarp);
        double share = WarpError * Math.Max(1, WarpRows / modules.Table.Rows);
        return isWarped ? Raise(pValue, edge, rival, share, 0) : pValue;
    }

    public double WithCoarseValues(double pValue, Link edge, NumberedDag rival)
    {
        PreparedColumn cause = modules.Table.Columns[edge.From], effect = modules.Table.Columns[edge.To];
        bool hasShape = !(cause.IsDiscrete && effect.IsDiscrete);
        double share = effect.Type == ColumnType.Ordinal ? RatingError : CoarseError;
        double error = hasShape && (cause.IsCoarse || effect.IsCoarse) ? share : 0;
        return Raise(pValue, edge, rival, error, prior.Doubt(edge.From, edge.To));
    }

    public double WithPoorFit(double pValue, Link edge, NumberedDag rival) =>
        GoodnessOfFit.IsPoor(modules[edge.To, winner[edge.To]]) ? Raise(pValue, edge, rival, PoorFitError, 0) : pValue;

    /// <summary>
    /// A hidden quantity's values were drawn under the winner, which flatters the edges among its effects.
    /// </summary>
    public double WithHiddenCauses(double pValue, Link edge, NumberedDag rival)
    {
        bool IsDrawn(int v) => modules.Table.Columns[v] is { Role: ColumnRole.Hidden, IsDiscrete: false };
        return winner[edge.From].Concat(winner[edge.To]).Any(IsDrawn)
            ? Raise(pValue, edge, rival, HiddenCauseError, 0)
            : pValue;
    }

    /// <summary>Beside hidden causes that explain much, a weak link may be no more than what they left.</summary>
    public double WithLeaks(double pValue, Link edge)
    {
        int[] parents = winner[edge.To], seen = parents.Keep(v => !modules.Table.Columns[v].ActsLinearly);
        if (seen.Length == parents.Length)
            return pValue;

        double GainOver(int[] fewer) => modules.Cost(edge.To, fewer) - modules.Cost(edge.To, parents);
        double z = GainOver(parents.Without(edge.From)) / (LeakShare * Math.Max(1, GainOver(seen)));
        return Math.Clamp(2 * Tails.NormalBelow(-z), pValue, 1);
    }

    private double Raise(double pValue, Link edge, NumberedDag rival, double shareOfGain, double penalty)
    {
        if (shareOfGain == 0 && penalty == 0)
            return pValue;

        int[] parents = winner[edge.To];
        double gain = modules.Cost(edge.To, parents.Without(edge.From)) - modules.Cost(edge.To, parents);
        double error = shareOfGain * Math.Min(gain, LargestGain * modules.Table.Rows);
        double widening = double.Hypot(1, error / RowBootstrap.StandardError(modules, winner, rival));
        double z = -Tails.NormalQuantile(Math.Max(pValue, LeastPValue) / 2) / widening - penalty;
        return Math.Clamp(2 * Tails.NormalBelow(-z), pValue, 1);
    }
}
