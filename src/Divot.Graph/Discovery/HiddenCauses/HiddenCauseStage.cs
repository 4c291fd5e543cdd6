using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Problems;
using Divot.Graph.Repairs;

namespace Divot.Graph.HiddenCauses;

/// <summary>
/// Finds hidden causes of many columns, and the skeleton given them. Rough models propose them and draw their values;
/// the real score then chooses the edges again, and keeps the causes only if they pay for themselves.
/// </summary>
internal static class HiddenCauseStage
{
    /// <summary>The times that the edges are chosen and the causes estimated, in turn.</summary>
    private const int MaxTurns = 3;

    /// <summary>The links that the repair reaches from a skeleton, beside any hidden causes.</summary>
    public static Skeleton Repaired(Skeleton start)
    {
        var sample = RepairStage.OnSample(start);
        var plain = RepairStage.Simplest(sample);
        start.Problem.Workers.Meter.Begin("Seeking hidden causes", Milestones.HiddenCauses);
        var best = Search(plain, start.Scores.First is null ? MaxTurns : 1);
        if (start.Scores.First is null)
            return best?.Outcome.Skeleton ?? plain;

        // A long table's first rows have shown whether there are causes, and all rows now get their values.
        start = start with { Start = sample.Start };
        if (best is not var (drafting, (shown, given, _))
            || drafting.OnAllRows(start, shown with { Dag = given.Start }) is not { } draft)
        {
            return RepairStage.OnAllRows(start, sample);
        }

        var whole = new DraftTrial(start).With(draft);
        return RepairStage.OnAllRows(whole, whole);
    }

    /// <summary>
    /// A given skeleton beside hidden causes that the user declared, estimated where that is possible.
    /// </summary>
    public static Skeleton Given(Skeleton skeleton, IEnumerable<(HiddenCause Cause, int[] Effects)> declared)
    {
        foreach (var (cause, effects) in declared)
        {
            var (problem, scores, dag, _) = skeleton;
            if (new CurvedDrafting(skeleton, effects).Declared() is not { Columns: [var column, ..] })
            {
                problem = problem with { UnmodelledCauses = [.. problem.UnmodelledCauses, cause] };
                skeleton = skeleton with { Problem = problem };
                continue;
            }

            column = column with { Source = column.Source with { Origin = cause.Name } };
            problem = problem.Adding([column], (_, effect) => effects.Has(effect));
            var edges = dag.Edges().Concat(effects.Select(effect => new Link(dag.Count, effect)));
            skeleton = new Skeleton(problem, ModuleScores.For(problem, scores), NumberedDag.Of(dag.Count + 1, edges));
        }

        return skeleton;
    }

    /// <summary>
    /// The best outcome that pays, if any does. Causes are sought one by one, and then all at once if the graph is
    /// still tangled.
    /// </summary>
    private static (Drafting Drafting, DraftOutcome Outcome)? Search(Skeleton plain, int turns)
    {
        var (trial, suspects) = (new DraftTrial(plain), new Suspects(plain.Start, plain.Scores.Transport));
        (Drafting Drafting, DraftOutcome Outcome)? best = null;
        if (suspects.OfOne() is { Length: > 0 } few)
        {
            var curved = new CurvedDrafting(plain, few);
            var settled = trial.Promising(curved.Drafts()).Select(draft => Settle(trial, curved, draft, turns));
            best = settled.FirstOrDefault(outcome => outcome is not null) is { } first ? (curved, first) : null;
        }

        bool isUntangled = best?.Outcome.Skeleton is { } given
            && new Suspects(given.Start, given.Scores.Transport).OfSeveral().Length == 0;
        if (isUntangled || suspects.OfSeveral() is not { Length: > 0 } many)
            return best;

        var linear = new LinearDrafting(plain, many);
        foreach (var outcome in trial.Promising(linear.Drafts()).Select(trial.Rediscover).Where(trial.Pays))
            best = best?.Outcome.Cost <= outcome.Cost ? best : (linear, outcome);
        return best;
    }

    /// <summary>The best outcome that pays, of a few turns of choosing edges and estimating causes.</summary>
    private static DraftOutcome? Settle(DraftTrial trial, CurvedDrafting drafting, Draft draft, int turns)
    {
        DraftOutcome? best = null;
        double leastCost = double.PositiveInfinity;
        for (int turn = 1; ; turn++)
        {
            var outcome = trial.Rediscover(draft);
            var dag = outcome.Skeleton.Start;
            if (outcome.Cost >= leastCost)
                return best;

            (best, leastCost) = (trial.Pays(outcome) ? outcome : best, outcome.Cost);
            bool isSettled = best is not null && dag.Differences(draft.Dag).Length == 0;
            if (turn == turns || isSettled || trial.IsHopeless(outcome.Cost))
                return best;
            draft = drafting.Refined(draft with { Dag = dag }, turn + 1);
        }
    }
}
