using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>Seeks one hidden cause of many columns in the additive model, which is cheap beside the real one.</summary>
internal static class HiddenCauseSearch
{
    /// <summary>A cause must take the place of this many edges.</summary>
    private const int LeastSaved = 2;

    /// <summary>And of this many for each column that it acts on.</summary>
    private const double SavedPerEffect = 0.4;

    /// <summary>Or gain this many nats per row, as sites do whose false edges the additive model cannot show.</summary>
    private const double LargeGain = 0.1;

    /// <summary>The rounds of EM that each start gets before the best is chosen.</summary>
    private const int TrialRounds = 3;

    private const int MaxRounds = 12;

    /// <summary>More kinds than this are fitted as well by a quantity.</summary>
    private const int MaxKinds = 8;

    /// <summary>
    /// Rows must belong to their kinds this surely. Blurred kinds merely tile several quantities, which are sought in
    /// turn.
    /// </summary>
    private const double ClearKinds = 0.75;

    /// <summary>Steps of the power method; a rough component is start enough.</summary>
    private const int PowerSteps = 12;

    /// <summary>
    /// The best fit with a hidden cause, if it gains more than an edge costs and explains edges away.
    /// </summary>
    public static HiddenCauseFit? Find(AdditiveModule[] modules, int observed, double edgeCost, Workers workers)
    {
        var plain = Array.ConvertAll(modules, module => module.Fit(module.Candidates, null, false, reselect: true));
        int[] keptEdges = [0, modules.Length / 2, modules.Length];
        var trials = workers.Map(keptEdges.Length, i =>
        {
            int[][] parents = Strongest(modules, plain, keptEdges[i], observed);
            var start = Posterior.FromScores(HiddenStates.Quantity, FirstComponent(modules, parents));
            return HiddenCauseFit.From(modules, parents, start)
                .Thaw(workers.Cancellation)
                .Improve(TrialRounds, true, workers.Cancellation);
        });

        // A hidden state can also mimic one column's odd noise, but then the edges stay.
        int Edges(AdditiveFit[] fits) => fits.Sum(fit => fit.Parents.Count(parent => parent < observed));
        double Gain(HiddenCauseFit fit) => plain.Sum(terms => terms.Cost) - fit.Cost;
        bool ExplainsEdges(HiddenCauseFit fit) =>
            Edges(plain) - Edges(fit.Fits) >= Math.Max(LeastSaved, SavedPerEffect * fit.Effects.Length);
        var best = trials.Where(ExplainsEdges).MinBy(fit => fit.Cost) ?? trials.MinBy(fit => fit.Cost)!;
        bool isPromising = ExplainsEdges(best)
            ? Gain(best) > -edgeCost
            : best.Effects.Length > Draft.LeastEffects && Gain(best) > LargeGain * best.Posterior.Rows;
        if (!isPromising)
            return null;

        best = BestForm(best.Improve(MaxRounds, true, workers.Cancellation), workers.Cancellation);
        return Gain(best) > edgeCost && best.Effects.Length >= Draft.LeastEffects ? best : null;
    }

    /// <summary>A cause that is known to act on all these modules, beside all their parents.</summary>
    public static HiddenCauseFit Estimate(AdditiveModule[] modules, CancellationToken cancellation)
    {
        int[][] parents = Array.ConvertAll(modules, module => module.Candidates);
        var start = Posterior.FromScores(HiddenStates.Quantity, FirstComponent(modules, parents));
        return HiddenCauseFit.From(modules, parents, start).Improve(MaxRounds, reselect: false, cancellation);
    }

    /// <summary>A fit's cause, estimated again beside other parents.</summary>
    public static HiddenCauseFit Refine(AdditiveModule[] modules, Posterior posterior, CancellationToken cancellation)
    {
        var fit = HiddenCauseFit.From(modules, Array.ConvertAll(modules, module => module.Candidates), posterior);
        return BestForm(fit.Improve(MaxRounds, true, cancellation), cancellation);
    }

    /// <summary>The fit as it is, or with the number of kinds that does better.</summary>
    private static HiddenCauseFit BestForm(HiddenCauseFit fit, CancellationToken cancellation)
    {
        if (fit.Posterior.States.Grid is null || fit.Effects.Length < Draft.LeastEffects)
            return fit;

        double[] scores = fit.Posterior.Estimates();
        int[][] parents = Array.ConvertAll(fit.Fits, terms => terms.Parents);
        HiddenCauseFit? best = null;
        for (int kinds = 2; kinds <= MaxKinds; kinds++)
        {
            var trial = HiddenCauseFit.From(
                fit.Modules, parents, Posterior.FromScores(HiddenStates.Kinds(kinds), scores))
                .Improve(MaxRounds, true, cancellation);
            if (best is not null && trial.Cost > best.Cost && kinds > best.Posterior.States.Count + 1)
                break;
            best = best?.Cost < trial.Cost ? best : trial;
        }

        return best!.Cost < fit.Cost && best.Posterior.Certainty() > ClearKinds ? best : fit;
    }

    /// <summary>
    /// Each module's parents if only the edges that gain most, and those from added variables, are kept.
    /// </summary>
    private static int[][] Strongest(AdditiveModule[] modules, AdditiveFit[] fits, int edges, int observed)
    {
        var kept = (from i in Indices.Below(modules.Length)
                    from parent in fits[i].Parents.Keep(v => v < observed)
                    orderby modules[i].Fit([parent], null, false, false).Variance
                    select (i, parent)).Take(edges).ToHashSet();
        return [.. fits.Select((fit, i) =>
            fit.Parents.Keep(parent => parent >= observed || kept.Contains((i, parent))))];
    }

    /// <summary>Each row's score on the first principal component of the noises.</summary>
    private static double[] FirstComponent(AdditiveModule[] modules, int[][] parents)
    {
        using var scope = Workspace.Enter();
        var noises = ColumnBlock.Take(modules[0].Rows, modules.Length);
        foreach (var (i, module) in modules.Index())
        {
            module.WriteResiduals(module.Fit(parents[i], null, false, false), noises.Column(i));
            ColumnKernels.Standardize(noises.Column(i), noises.Column(i));
        }

        double[] weights = [.. modules.Select((_, i) => Math.Cos(i))];
        var scores = ColumnBlock.Take(noises.Rows);
        for (int step = 0; step < PowerSteps; step++)
        {
            ColumnKernels.Standardize(MatrixKernels.Combination(noises, weights), scores);
            MatrixKernels.Project(noises, scores, weights);
        }

        return Array.ConvertAll(scores.Values.ToArray(), score => (double)score);
    }
}
