using Divot.Graph.Graphs;
using Divot.Graph.HiddenCauses;
using Divot.Graph.Indexing;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Pipeline;

/// <summary>
/// Finds hidden causes of many columns, and the skeleton given them. The additive model proposes them and draws their
/// values; the real score then chooses the edges again, and keeps the causes only if they pay for themselves.
/// </summary>
internal sealed class HiddenCauseStage
{
    private const int MaxCauses = 6;

    /// <summary>The times that the edges are chosen and the causes estimated, in turn.</summary>
    private const int MaxTurns = 3;

    /// <summary>
    /// The causes are drawn under the rough model, which leaves the bound about this many nats per row too high.
    /// </summary>
    private const double Slack = 0.04;

    private readonly Skeleton _plain;
    private readonly double _plainCost;
    private readonly AdditiveModel _model;
    private readonly Drafting _drafting;

    private HiddenCauseStage(Skeleton plain, int[] columns)
    {
        var (problem, scores, dag, _) = plain;
        (_plain, _plainCost) = (plain, SkeletonStage.Cost(plain));
        double edgeCost = new EdgeCosts(scores.Transport).Typical;
        _model = new AdditiveModel(
            scores.Transport, scores.Bases, [.. columns.Select(v => (v, dag[v]))], edgeCost, problem.Options.Seed);
        _drafting = new Drafting(problem.Table, _model, problem.Options.Seed, problem.Workers);
    }

    private double Allowance => Slack * _plain.Problem.Table.Rows;

    public static Skeleton Extend(Skeleton plain)
    {
        int[] suspects = HiddenCauseSearch.Suspects(plain.Start, plain.Problem.Table.Observed);
        if (suspects.Count(v =>
            plain.Problem.Table.Columns[v].Type != ColumnType.Categorical) <= HiddenCauseSearch.LeastEffects)
        {
            return plain;
        }

        // In a long table the first rows must give some hope, since the search on all of them is slow.
        bool isHopeful = plain.Scores.Pilot is not { } pilot
            || new HiddenCauseStage(new Skeleton(pilot.Problem, pilot.Scores, plain.Start), suspects).Hopefuls().Any();
        return isHopeful ? new HiddenCauseStage(plain, suspects).Search() : plain;
    }

    /// <summary>
    /// A given skeleton beside hidden causes that the user declared, estimated where that is possible.
    /// </summary>
    public static Skeleton Given(Skeleton skeleton, IEnumerable<(HiddenCause Cause, int[] Effects)> declared)
    {
        foreach (var (cause, effects) in declared)
        {
            var (problem, scores, dag, _) = skeleton;
            var stage = new HiddenCauseStage(skeleton, effects);
            if (stage._model.Columns.Length < HiddenCauseSearch.LeastEffects)
            {
                problem = problem with { UnmodelledCauses = [.. problem.UnmodelledCauses, cause] };
                skeleton = skeleton with { Problem = problem };
                continue;
            }

            var fit = HiddenCauseSearch.Estimate(stage._model.Modules(v => dag[v]), problem.Workers.Cancellation);
            var column = stage._drafting.Draw(fit.Posterior, dag.Count, turn: 0).Columns[0];
            column = column with { Source = column.Source with { Origin = cause.Name } };
            problem = problem.Adding([column], (_, effect) => effects.Has(effect));
            var edges = dag.Edges().Concat(effects.Select(effect => new Link(dag.Count, effect)));
            skeleton = new Skeleton(problem, ModuleScores.For(problem, scores), NumberedDag.Of(dag.Count + 1, edges));
        }

        return skeleton;
    }

    private Skeleton Search() =>
        Hopefuls().Select(Settle).FirstOrDefault(outcome => outcome is not null)?.Skeleton ?? _plain;

    /// <summary>All the causes that the additive model sees, and then the first alone, if they could pay.</summary>
    private IEnumerable<Draft> Hopefuls()
    {
        List<Draft> drafts = [new([], _plain.Start)];
        while (drafts.Count <= MaxCauses && _drafting.WithAnother(drafts[^1]) is { } next)
            drafts.Add(next);
        return drafts.Skip(1).Where(draft => draft == drafts[1] || draft == drafts[^1]).Reverse().Where(CouldPay);
    }

    /// <summary>The best of a few turns of choosing the edges and estimating the causes; null if none pays.</summary>
    private Outcome? Settle(Draft draft)
    {
        Outcome? best = null;
        double leastCost = double.PositiveInfinity;
        for (int turn = 1; ; turn++)
        {
            var (problem, scores) = With(draft);
            var outcome = Rediscover(draft, problem, scores);
            var dag = outcome.Skeleton.Start;
            if (outcome.Cost >= leastCost)
                return best;

            (best, leastCost) = (Pays(outcome, draft) ? outcome : best, outcome.Cost);
            bool isHopeless = outcome.Cost > _plainCost + 2 * Allowance;
            if (turn == MaxTurns || isHopeless || (best is not null && dag.Differences(draft.Dag).Length == 0))
                return best;
            draft = _drafting.Refined(draft with { Dag = dag }, turn + 1);
        }
    }

    /// <summary>
    /// Each cause must act on several columns, and together they must explain edges away at a fair price.
    /// </summary>
    private bool Pays(Outcome outcome, Draft draft)
    {
        var dag = outcome.Skeleton.Start;
        var effects = dag.Edges().CountBy(edge => edge.From).ToDictionary();
        int saved = OwnEdges(_plain.Start) - OwnEdges(dag);
        double allowance = saved >= HiddenCauseSearch.LeastEffects ? Allowance : -_model.EdgeCost;
        return saved >= draft.Causes.Length
            && outcome.Cost < _plainCost + allowance
            && draft.Causes.All(cause => effects.GetValueOrDefault(cause.Variable) >= HiddenCauseSearch.LeastEffects);
    }

    private int OwnEdges(NumberedDag dag) => dag.Edges().Count(edge => edge.From < _plain.Problem.Table.Named);

    private (Problem Problem, ModuleScores Scores) With(Draft draft)
    {
        int observed = _plain.Problem.Table.Observed;
        var columns = draft.Causes.SelectMany(cause => cause.Columns);
        var problem = _plain.Problem.Adding(columns, (_, effect) => effect < observed);
        return (problem, ModuleScores.For(problem, _plain.Scores));
    }

    /// <summary>
    /// Whether the causes come near paying if each module may keep its old parents for free. That takes two fits a
    /// module, and spares most tables without a hidden cause a whole repair.
    /// </summary>
    private bool CouldPay(Draft draft)
    {
        var modules = With(draft).Scores.Transport;
        var (costs, table) = (new EdgeCosts(modules), modules.Table);
        double[] least = _plain.Problem.Workers.Map(table.Observed, v =>
        {
            int[] parents = draft.Dag[v], all = _plain.Start[v].Aggregate(parents, Indices.With);
            return Math.Min(modules.Cost(v, parents), modules.Cost(v, all)) + costs.Of(v, parents, table.Rows);
        });
        return least.Sum() + draft.Causes.Sum(cause => cause.Information) < _plainCost + 2 * Allowance;
    }

    private Outcome Rediscover(Draft draft, Problem problem, ModuleScores scores)
    {
        var required = _plain.Start.Edges().Where(edge => problem.Rules.Requires(edge.From, edge.To));
        var start = NumberedDag.Of(problem.Table.Count, draft.Dag.Edges().Concat(required));
        var skeleton = SkeletonStage.Repaired(problem, scores, start);
        return new Outcome(skeleton, SkeletonStage.Cost(skeleton) + draft.Causes.Sum(cause => cause.Information));
    }

    /// <summary>The skeleton given some causes, and a bound on its cost with them summed out.</summary>
    private sealed record Outcome(Skeleton Skeleton, double Cost);
}
