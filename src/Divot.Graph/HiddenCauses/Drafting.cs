using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Screening;

namespace Divot.Graph.HiddenCauses;

/// <summary>One draw of a hidden cause's values.</summary>
/// <param name="Variable">Its number. In a time series, its past values have the next numbers.</param>
/// <param name="Posterior">What is known of it.</param>
/// <param name="Columns">The draw, and the estimates at each lag.</param>
/// <param name="Information">What a fit that is given the draw must pay for it.</param>
internal sealed record DrawnCause(int Variable, Posterior Posterior, PreparedColumn[] Columns, double Information);

/// <summary>Causes, numbered after the table's variables, and a graph with them.</summary>
internal sealed record Draft(DrawnCause[] Causes, NumberedDag Dag);

/// <summary>Makes and improves drafts in the additive model.</summary>
internal sealed class Drafting(PreparedTable table, AdditiveModel model, int seed, Workers workers)
{
    /// <summary>The draft with one more cause; null if the additive model sees none.</summary>
    public Draft? WithAnother(Draft draft)
    {
        Load(draft);
        if (HiddenCauseSearch.Find(model.Modules(v =>
            draft.Dag[v]), table.Named, model.EdgeCost, workers) is not { } fit)
        {
            return null;
        }

        var cause = Draw(fit.Posterior, draft.Dag.Count, turn: 0);
        draft = new Draft([.. draft.Causes, cause], WithParents(draft.Dag, fit, cause));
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
            var fit = HiddenCauseSearch.Refine(modules, cause.Posterior, workers.Cancellation);
            DrawnCause[] causes = [.. draft.Causes];
            causes[place] = Draw(fit.Posterior, cause.Variable, turn);
            draft = new Draft(causes, WithParents(dag, fit, cause));
        }

        return draft;
    }

    public DrawnCause Draw(Posterior posterior, int variable, int turn)
    {
        string name = Wording.Invariant($"hidden cause {1 + (variable - table.Count) / (1 + table.Lags)}");
        var quantity = new ScreenedColumn(name, ColumnType.Continuous, [], null) { Role = ColumnRole.Hidden };
        var source = posterior.States.Grid is not null ? quantity : quantity with
        {
            Type = ColumnType.Categorical,
            Levels = [.. Enumerable.Range(1, posterior.States.Count).Select(kind => Wording.Number(kind))],
        };
        var (values, information) = posterior.Draw(RandomStream.For(seed, StreamPurpose.HiddenCause, turn, variable));
        double[] estimates = posterior.Estimates();
        var past = Enumerable.Range(1, table.Lags).Select(lag => TablePreparation.Added(
            table, quantity with { Name = LagNames.Of(name, lag), Lag = lag }, table.Earlier(estimates, lag)));
        var present = TablePreparation.Added(table, source, values) with { Estimates = estimates };
        return new DrawnCause(variable, posterior, [present, .. past], information);
    }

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
