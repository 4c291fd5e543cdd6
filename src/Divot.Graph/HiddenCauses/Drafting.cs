using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;

namespace Divot.Graph.HiddenCauses;

/// <summary>Makes and improves drafts in the additive model.</summary>
internal sealed class Drafting(PreparedTable table, AdditiveModel model, int seed, Workers workers)
{
    /// <summary>The draft of the first cause, and that of all that the additive model sees in turn.</summary>
    public IEnumerable<Draft> OneByOne(NumberedDag dag, int most = Draft.MaxCauses)
    {
        List<Draft> drafts = [new([], dag)];
        while (drafts.Count <= most && WithAnother(drafts[^1]) is { } next)
            drafts.Add(next);
        return drafts.Skip(1).Where(draft => draft == drafts[1] || draft == drafts[^1]);
    }

    /// <summary>A cause that is known to act on all the model's columns; null if they are too few to show it.</summary>
    public DrawnCause? Declared(NumberedDag dag) => model.Columns.Length < Draft.LeastEffects
        ? null
        : Draw(HiddenCauseSearch.Estimate(model.Modules(v => dag[v]), workers.Cancellation).Posterior, dag.Count, 0);

    /// <summary>The draft with one more cause; null if the additive model sees none.</summary>
    private Draft? WithAnother(Draft draft)
    {
        Load(draft);
        if (HiddenCauseSearch.Find(model.Modules(v =>
            draft.Dag[v]), table.Named, model.EdgeCost, workers) is not { } fit)
        {
            return null;
        }

        var cause = Draw(fit.Posterior, draft.Dag.Count, turn: 0);
        draft = new Draft([.. draft.Causes, cause], WithParents(draft.Dag, fit, cause))
        {
            Posteriors = [.. draft.Posteriors, fit.Posterior],
        };
        return table.Lags == 0 && draft.Causes.Length == 1 ? draft : Refined(draft, turn: 1);
    }

    /// <summary>Estimates each cause again, given the graph and the other causes' draws.</summary>
    public Draft Refined(Draft draft, int turn)
    {
        int[] added = Indices.Below(draft.Dag.Count)[table.Count..];
        foreach (var (place, cause) in draft.Causes.Index())
        {
            Load(draft);
            var dag = draft.Dag;
            var modules = model.Modules(v => added.Aggregate(dag[v], Indices.With).Without(cause.Variable));
            var fit = HiddenCauseSearch.Refine(modules, draft.Posteriors[place], workers.Cancellation);
            DrawnCause[] causes = [.. draft.Causes];
            Posterior[] posteriors = [.. draft.Posteriors];
            (causes[place], posteriors[place]) = (Draw(fit.Posterior, cause.Variable, turn), fit.Posterior);
            draft = new Draft(causes, WithParents(dag, fit, cause)) { Posteriors = posteriors };
        }

        return draft;
    }

    private DrawnCause Draw(Posterior posterior, int variable, int turn) => DrawnCause.Of(
        table, variable, posterior.Draw(RandomStream.For(seed, StreamPurpose.HiddenCause, turn, variable)));

    private static NumberedDag WithParents(NumberedDag dag, HiddenCauseFit fit, DrawnCause cause)
    {
        dag = dag.Widened(Math.Max(dag.Count, cause.Variable + cause.Columns.Length));
        foreach (var (module, terms) in fit.Modules.Zip(fit.Fits))
            dag = dag.With(module.Child, terms.HasHidden ? terms.Parents.With(cause.Variable) : terms.Parents);
        return dag;
    }

    private void Load(Draft draft)
    {
        foreach (var (place, column) in draft.Causes.SelectMany(cause => cause.Columns).Index())
            model.Set(table.Count + place, column);
    }
}
