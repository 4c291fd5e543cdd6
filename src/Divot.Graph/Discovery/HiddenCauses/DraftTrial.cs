using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Problems;
using Divot.Graph.Repairs;

namespace Divot.Graph.HiddenCauses;

/// <summary>The skeleton given a draft's causes, and a bound on its cost with them summed out.</summary>
internal sealed record DraftOutcome(Draft Draft, Skeleton Skeleton, double Cost)
{
    /// <summary>Whether each cause still acts on several columns.</summary>
    public bool HasEffects => Draft.Causes.All(cause =>
        Skeleton.Start.Edges().Count(edge => edge.From == cause.Variable) >= Draft.LeastEffects);
}

/// <summary>Sets drafts of hidden causes against the skeleton without any, by the real score.</summary>
internal sealed class DraftTrial(Skeleton plain)
{
    /// <summary>Linear causes can stand in for true edges, so each should explain this many away.</summary>
    private const double SavedPerLinearCause = 10;

    /// <summary>Each so many edges beyond or short of that add or take an allowance.</summary>
    private const double SavedPerAllowance = 5;

    private readonly Lazy<double> _plainCost = new(() => CostOf(plain));

    private double Allowance => Draft.Slack * plain.Problem.Table.Rows;

    /// <summary>The drafts that could pay, the most promising first.</summary>
    public IEnumerable<Draft> Promising(IEnumerable<Draft> drafts) =>
        from draft in drafts
        let least = LeastCost(draft)
        where !IsHopeless(least)
        orderby least
        select draft;

    public bool IsHopeless(double cost) => cost > _plainCost.Value + 2 * Allowance;

    public DraftOutcome Rediscover(Draft draft)
    {
        var skeleton = RepairStage.Repaired(With(draft));
        return new DraftOutcome(draft, skeleton, CostOf(skeleton) + draft.Information);
    }

    /// <summary>Whether the causes each act on several columns, and explain edges away at a fair price.</summary>
    public bool Pays(DraftOutcome outcome)
    {
        int saved = OwnEdges(plain.Start) - OwnEdges(outcome.Skeleton.Start), causes = outcome.Draft.Causes.Length;
        var costs = new EdgeCosts(plain.Scores.Transport);
        double allowance = (outcome.Draft.ActsLinearly, saved) switch
        {
            (true, _) => Allowance * Math.Min(causes, (saved - SavedPerLinearCause * causes) / SavedPerAllowance),
            (_, >= Draft.LeastEffects) => Allowance,
            _ => -costs.Typical,
        };

        // Where every edge is a slope the linear model is not rough, and its edges are no simpler than the others.
        if (outcome.Draft.ActsLinearly && plain.Scores.IsLinearGaussian)
        {
            int loadings = outcome.Skeleton.Start.Edges().Count(edge => edge.From >= plain.Problem.Table.Count);
            allowance = Math.Min(allowance, loadings * (costs.OfLoading - costs.Typical));
        }

        return saved >= causes && outcome.Cost < _plainCost.Value + allowance && outcome.HasEffects;
    }

    private static double CostOf(Skeleton skeleton) =>
        new EdgeCosts(skeleton.Scores.Unconfined.Transport).WithScores(skeleton.Start);

    private int OwnEdges(NumberedDag dag) => dag.Edges().Count(edge => edge.From < plain.Problem.Table.Named);

    /// <summary>The skeleton with a draft's causes. Linear ones keep the effects that were chosen with them.</summary>
    public Skeleton With(Draft draft)
    {
        var table = plain.Problem.Table;
        var problem = plain.Problem.Adding(
            draft.Columns,
            (cause, effect) => draft.ActsLinearly ? draft.Dag[effect].Has(cause) : effect < table.Observed);
        var fixedEdges = draft.Dag.Edges().Where(edge => draft.ActsLinearly && edge.From >= table.Count);
        problem = problem with { Rules = problem.Rules.With(fixedEdges.Select(edge => (edge.From, edge.To)), []) };
        var required = plain.Start.Edges().Where(edge => problem.Rules.Requires(edge.From, edge.To));
        var start = NumberedDag.Of(problem.Table.Count, draft.Dag.Edges().Concat(required));
        return new Skeleton(problem, ModuleScores.For(problem, plain.Scores), start);
    }

    /// <summary>
    /// The cost if each module may keep its old parents for free. That takes two fits a module, and spares most tables
    /// without a hidden cause a whole repair.
    /// </summary>
    private double LeastCost(Draft draft)
    {
        var modules = With(draft).Scores.Transport;
        var (costs, table) = (new EdgeCosts(modules), modules.Table);
        double[] least = plain.Problem.Workers.Map(table.Observed, v =>
        {
            int[] parents = draft.Dag[v], all = plain.Start[v].Aggregate(parents, Indices.With);
            return Math.Min(modules.Cost(v, parents), modules.Cost(v, all)) + costs.Of(v, parents, table.Rows);
        });
        return least.Sum() + draft.Information;
    }
}
