using Divot.Graph.Execution;

namespace Divot.Graph.Screening;

/// <summary>Finds columns that are a sum, product, ratio or share of others, up to rounding.</summary>
internal sealed class FormulaSearch
{
    /// <summary>The rows that propose sources: many for a narrow table, and few where each pair costs.</summary>
    private const int MostRows = 2000, FewestRows = 400, SampledCells = 200_000;

    private readonly Derivations _ledger;
    private readonly List<ScaledColumn> _columns;
    private readonly (FormulaKind Kind, SourceSearch Search)[] _searches;
    private readonly Formula?[] _found;

    public FormulaSearch(Derivations ledger, Workers workers)
    {
        _ledger = ledger;
        _columns = ledger.ByShape.FindAll(column => column.Source.Type != ColumnType.Categorical);
        int[] rows = _columns.Count < 2
            ? []
            : EvenSample.Of(_columns[0].Length, Math.Clamp(SampledCells / _columns.Count, FewestRows, MostRows));
        var plain = new SourceSearch(_columns, rows, Rescaling.None, workers);
        var logs = new SourceSearch(_columns, rows, Rescaling.Log, workers);
        _searches =
        [
            (FormulaKind.Sum, plain), (FormulaKind.Product, logs), (FormulaKind.Logarithm, logs),
            (FormulaKind.Share, logs), (FormulaKind.Percentage, logs),
        ];
        _found = workers.Map(_columns.Count, Best);
    }

    /// <summary>Settles the sums, or all the other formulas; the shortest first.</summary>
    public void Settle(bool sums, CancellationToken cancellation)
    {
        foreach (var (target, first) in _found.Index().OrderBy(item => item.Item?.Sources.Length))
        {
            cancellation.ThrowIfCancellationRequested();
            if (first is null || first.Kind == FormulaKind.Sum != sums || !_ledger.IsKept(first.Column))
                continue;
            if ((Array.TrueForAll(first.Sources, _ledger.IsKept) ? first : Best(target)) is { } formula)
                _ledger.Settle(Formula.Ranked([formula, .. Rearranged(formula)]));
        }
    }

    private Formula? Best(int target) => Formula.Best(_searches
        .Where(search => Suits(search.Kind, _columns[target]))
        .Select(search => Pruned(
            search.Kind, _columns[target], search.Search.Propose(target, search.Kind.Result, _ledger.IsKept))));

    /// <summary>Spares the searches that the column's values rule out.</summary>
    private static bool Suits(FormulaKind kind, ScaledColumn column) => column.Source.Type != ColumnType.Binary
        && (kind != FormulaKind.Share || column is { Low: >= 0, High: <= 1 })
        && (kind != FormulaKind.Percentage || column is { Low: >= 0, High: > 1 and <= 100 });

    /// <summary>The formula on as few of the proposed sources as give the column.</summary>
    private Formula? Pruned(FormulaKind kind, ScaledColumn column, ScaledColumn[] sources)
    {
        if (!FormulaFit.MayHold(kind, column, sources))
            return null;
        foreach (var source in Enumerable.Reverse(sources))
        {
            var fewer = Array.FindAll(sources, other => other != source);
            sources = FormulaFit.MayHold(kind, column, fewer) ? fewer : sources;
        }

        // A curve along one source was settled before, among more families.
        var formula = FormulaCheck.Of(kind, column, sources, _columns);
        return kind != FormulaKind.Sum && formula is { Sources.Length: 1, Switch: null } ? null : formula;
    }

    /// <summary>The same relation, solved for each source for which it can be.</summary>
    private IEnumerable<Formula> Rearranged(Formula formula) =>
        formula.Kind.Result != formula.Kind.Terms[0]
            ? []
            : formula.Sources.Select(source => FormulaCheck.Of(
                formula.Kind, source, [formula.Column, .. formula.Sources.Where(other => other != source)], _columns))
                .OfType<Formula>();
}
