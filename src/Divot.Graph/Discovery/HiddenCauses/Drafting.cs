using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;
using Divot.Graph.Regression;
using Divot.Graph.Repairs;

namespace Divot.Graph.HiddenCauses;

/// <summary>Proposes hidden causes of some columns in a rough model, and draws their values.</summary>
internal abstract class Drafting(Skeleton plain, int[] columns, Func<Skeleton, int, float[]> response)
{
    protected Skeleton Plain => plain;

    protected PreparedTable Table => plain.Problem.Table;

    protected Workers Workers => plain.Problem.Workers;

    protected EdgeCosts Costs { get; } = new(plain.Scores.Transport);

    /// <summary>What stands for each modelled column.</summary>
    protected SortedList<int, float[]> Responses { get; } = new(columns
        .Keep(v => plain.Problem.Table.Columns[v].Type != ColumnType.Categorical)
        .ToDictionary(v => v, v => response(plain, v)));

    /// <summary>One or two drafts that are worth the full score's look, or none.</summary>
    public abstract IEnumerable<Draft> Drafts();

    /// <summary>
    /// The causes that these rows have shown, in the table that begins with them; null if it has none.
    /// </summary>
    public abstract Draft? OnAllRows(Skeleton whole, Draft shown);

    /// <summary>The model in which a draft's columns may be parents too. Where they end, they are zero.</summary>
    protected RoughModel Model(Draft draft, Func<int, int[]> candidates)
    {
        float[] Padded(float[] feature) => [.. feature, .. new float[Table.Rows - feature.Length]];
        float[][][] added = [.. draft.Columns.Select(column =>
            Array.ConvertAll(FeaturesOf(-1, ParentBasis.Of(column, null)), Padded))];
        return new RoughModel(
            Table,
            Responses,
            candidates,
            v => v < Table.Count ? FeaturesOf(v, plain.Scores.Bases[v]) : added[v - Table.Count],
            v => v < Table.Count ? Costs.Typical : EdgeFromCause);
    }

    /// <summary>The nats that an edge from a hidden cause must gain.</summary>
    protected abstract double EdgeFromCause { get; }

    protected abstract float[][] FeaturesOf(int variable, ParentBasis basis);

    /// <summary>Modules that may take hidden causes too, each of which has so many features.</summary>
    protected TermModule[] WithCauses(RoughModel model, IEnumerable<TermModule> modules, int[] causes, int features)
    {
        Term[] hidden = [.. causes.Select((cause, i) => new Term(
            cause,
            [.. Enumerable.Range(model.Count + i * features, features)],
            (EdgeFromCause + features) / Table.Rows))];
        return [.. modules.Select(module => module with { Candidates = [.. module.Candidates, .. hidden] })];
    }

    /// <summary>The draft with a fit's edges, and new draws of the causes from one on.</summary>
    protected Draft Drawn(Draft draft, HiddenFit fit, int first, int turn)
    {
        var random = RandomStream.For(plain.Problem.Options.Seed, StreamPurpose.HiddenCause, turn, first);
        DrawnCause[] drawn =
            [.. fit.Law.Draw(fit, random).Select((values, i) => DrawnCause.Of(Table, VariableOf(first + i), values))];
        DrawnCause[] causes = [.. draft.Causes.Take(first), .. drawn, .. draft.Causes.Skip(first + drawn.Length)];
        var dag = draft.Dag.Widened(VariableOf(causes.Length));
        foreach (var (module, terms) in fit.Modules.Zip(fit.Fits))
            dag = dag.With(module.Child, terms.Parents);
        return new Draft(causes, dag);
    }

    /// <summary>A cause's number. In a time series, its past values have the next ones.</summary>
    protected int VariableOf(int cause) => Table.Count + cause * (1 + Table.Lags);
}
