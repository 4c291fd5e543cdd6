using Divot.Graph.Graphs;
using Divot.Graph.HiddenCauses;
using Divot.Graph.Indexing;

namespace Divot.Graph.Pipeline;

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
        void Begin() => start.Problem.Workers.Meter.Begin("Seeking hidden causes", Milestones.HiddenCauses);
        if (SkeletonStage.OnFirstRows(start) is not { } first)
        {
            var plain = RestartStage.Extend(SkeletonStage.OnAllRows(start));
            Begin();
            return Search(plain, MaxTurns)?.Skeleton ?? plain;
        }

        // In a long table the first rows say whether there are causes, so that all rows are searched only once.
        start = start with { Start = first.Start };
        var shown = Search(RestartStage.Extend(SkeletonStage.Simplest(first)), turns: 1);
        var skeleton = (shown is null ? null : Like(shown.Draft, start))
            ?? RestartStage.Extend(SkeletonStage.OnAllRows(start));
        Begin();
        return skeleton;
    }

    /// <summary>
    /// A given skeleton beside hidden causes that the user declared, estimated where that is possible.
    /// </summary>
    public static Skeleton Given(Skeleton skeleton, IEnumerable<(HiddenCause Cause, int[] Effects)> declared)
    {
        foreach (var (cause, effects) in declared)
        {
            var (problem, scores, dag, _) = skeleton;
            if (DraftingOf(skeleton, effects).Declared(dag) is not { Columns: [var column, ..] })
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
    private static DraftOutcome? Search(Skeleton plain, int turns)
    {
        var (trial, drafting) = (new DraftTrial(plain), DraftingOf(plain));
        var best = trial.Promising(drafting?.OneByOne(plain.Start) ?? [])
            .Select(draft => Settle(trial, drafting!, draft, turns, trial.Pays))
            .FirstOrDefault(outcome => outcome is not null);
        if (best is not null && SuspectsIn(best.Skeleton).OfSeveral().Length == 0)
            return best;

        var together = trial.Promising(Factors(plain)).Select(trial.Rediscover).Where(trial.Pays);
        return together.Prepend(best).OfType<DraftOutcome>().MinBy(outcome => outcome.Cost);
    }

    /// <summary>The skeleton given such causes as the first rows have shown, estimated again on all rows.</summary>
    private static Skeleton? Like(Draft shown, Skeleton start)
    {
        var trial = new DraftTrial(start);
        int causes = shown.Causes.Length;
        if (shown.ActsLinearly)
        {
            var nearest = Factors(start).MinBy(draft => Math.Abs(draft.Causes.Length - causes));
            return nearest is null ? null : trial.Rediscover(nearest).Skeleton;
        }

        var drafting = DraftingOf(start);
        return drafting?.OneByOne(start.Start, causes).LastOrDefault() is { } last
            ? Settle(trial, drafting, last, MaxTurns, outcome => outcome.HasEffects)?.Skeleton
            : null;
    }

    /// <summary>The best outcome that is kept, of a few turns of choosing edges and estimating causes.</summary>
    private static DraftOutcome? Settle(
        DraftTrial trial, Drafting drafting, Draft draft, int turns, Predicate<DraftOutcome> isKept)
    {
        DraftOutcome? best = null;
        double leastCost = double.PositiveInfinity;
        for (int turn = 1; ; turn++)
        {
            var outcome = trial.Rediscover(draft);
            var dag = outcome.Skeleton.Start;
            if (outcome.Cost >= leastCost)
                return best;

            (best, leastCost) = (isKept(outcome) ? outcome : best, outcome.Cost);
            bool isSettled = best is not null && dag.Differences(draft.Dag).Length == 0;
            if (turn == turns || isSettled || trial.IsHopeless(outcome.Cost))
                return best;
            draft = drafting.Refined(draft with { Dag = dag }, turn + 1);
        }
    }

    private static IEnumerable<Draft> Factors(Skeleton plain)
    {
        var ((_, rules, options, workers, _), scores, dag, _) = plain;
        int[] columns = SuspectsIn(plain).OfSeveral();
        return columns.Length == 0
            ? []
            : new FactorSearch(scores.Transport, scores.Bases, dag, rules, columns).Find(options.Seed, workers);
    }

    private static Suspects SuspectsIn(Skeleton skeleton) => new(skeleton.Start, skeleton.Scores.Transport);

    private static Drafting? DraftingOf(Skeleton plain) =>
        SuspectsIn(plain).OfOne() is { Length: > 0 } columns ? DraftingOf(plain, columns) : null;

    private static Drafting DraftingOf(Skeleton skeleton, int[] columns)
    {
        var (problem, scores, dag, _) = skeleton;
        int seed = problem.Options.Seed;
        var model = new AdditiveModel(scores.Transport, scores.Bases, [.. columns.Select(v => (v, dag[v]))], seed);
        return new Drafting(problem.Table, model, seed, problem.Workers);
    }
}
