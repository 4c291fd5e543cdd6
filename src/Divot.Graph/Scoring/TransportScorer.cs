using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;

namespace Divot.Graph.Scoring;

/// <summary>The default score: the noise's entropy, plus the log-volume change, a charge for freedom, and the weighted variance divergence.</summary>
internal sealed class TransportScorer : IModuleScorer
{
    /// <summary>A part of a module with fewer rows than this beyond its parents is fitted without parents.</summary>
    private const int LeastRows = 5;

    /// <summary>The commonest levels of a categorical variable get a model each; the rarer ones only their frequency.</summary>
    private const int ModelledLevels = 12;

    private readonly PreparedTable _table;
    private readonly ParentBasis[] _bases;
    private readonly double _divergenceWeight;
    private readonly Warp?[] _warps;

    public TransportScorer(PreparedTable table, ParentBasis[] bases, double divergenceWeight, bool withWarps, Workers workers)
    {
        _table = table;
        _divergenceWeight = divergenceWeight;
        _bases = bases;
        _warps = workers.Map(table.Count, v =>
            withWarps && !table.Columns[v].IsDiscrete ? new Warp(table.Columns[v].Spread, OffPile(table.Columns[v], table.CompleteRows(v))) : null);
    }

    public ModuleTerms Score(int child, int[] parents, int[]? rows)
    {
        using var scope = Workspace.Enter();
        var column = _table.Columns[child];
        var module = new Parts(_table.Rows, rows, ParentBasis.Usable(_bases, parents));
        switch (column.Type)
        {
            case ColumnType.Binary or ColumnType.Ordinal:
                module.AddChoice(ColumnBlock.Of([column.Values], rows), rows);
                break;
            case ColumnType.Categorical:
                AddLevels(module, column.Values, rows ?? Indices.Below(_table.Rows));
                break;
            case ColumnType.ZeroHeavy:
                module.AddChoice(Equal(column.Values, column.Pile, rows), rows);
                module.AddContinuous(column, _warps[child], OffPile(column, rows), _divergenceWeight);
                break;
            default:
                module.AddContinuous(column, _warps[child], rows, _divergenceWeight);
                break;
        }

        var terms = module.Finish();
        var kind = parents.Length == 0 ? ModuleClass.Root : column.IsDiscrete ? ModuleClass.Discrete : column.Type == ColumnType.ZeroHeavy ? ModuleClass.TwoPart : terms.Class;
        return terms with { Class = kind };
    }

    /// <summary>A chain of binary choices: the commonest level or not, among the rest the next or not, and so on.</summary>
    private static void AddLevels(Parts module, float[] codes, int[] rows)
    {
        for (int level = 0; level < ModelledLevels && rows.Length > 0; level++)
        {
            int[] later = rows.Keep(row => codes[row] != level);
            if (later.Length > 0 && later.Length < rows.Length)
                module.AddChoice(Equal(codes, level, rows), rows);
            rows = later;
        }

        if (rows.Length > 0)
            module.AddChoice(ColumnBlock.Of([codes], rows), rows, withParents: false);
    }

    private static ColumnBlock Equal(float[] values, float level, int[]? rows)
    {
        var indicator = ColumnBlock.Of([values], rows);
        foreach (ref float value in indicator.Values)
            value = value == level ? 1 : 0;
        return indicator;
    }

    private static int[]? OffPile(PreparedColumn column, int[]? rows) =>
        column.Type == ColumnType.ZeroHeavy ? (rows ?? Indices.Below(column.Values.Length)).Keep(row => column.Values[row] != column.Pile) : rows;

    /// <summary>Sums the parts of a module, each of which models some of its rows.</summary>
    private sealed class Parts(int tableRows, int[]? moduleRows, ParentBasis[] parents)
    {
        private readonly Scratch<double> _losses = Workspace.TakeZeroed<double>(tableRows);
        private readonly int _count = moduleRows?.Length ?? tableRows;
        private ModuleTerms _terms = new(ModuleClass.Root, []);

        public void AddChoice(ColumnBlock values, int[]? rows, bool withParents = true)
        {
            using var scope = Workspace.Enter();
            var fit = OrderedLogit.Fit(values, withParents ? ParentsFor(values.Rows) : [], rows);
            Add(fit.Losses, rows);
            ColumnKernels.Standardize(fit.Residuals, fit.Residuals);
            _terms = _terms with
            {
                Complexity = _terms.Complexity + fit.Charge / _count,
                ChoiceResiduals = withParents ? [.. _terms.ChoiceResiduals, new CompactColumn(fit.Residuals, rows, tableRows)] : _terms.ChoiceResiduals,
            };
        }

        public void AddContinuous(PreparedColumn column, Warp? warp, int[]? rows, double divergenceWeight)
        {
            var y = ColumnBlock.Of([column.Spread], rows);
            if (y.Rows < LeastRows)
                return;

            var used = ParentsFor(y.Rows);
            var mechanism = ContinuousMechanism.Fit(y, warp, used, rows);
            Add(mechanism.RowLosses(), rows);

            VarianceDivergence? divergence = used.Length == 0
                ? null
                : VarianceDivergence.Of(ParentDesign.Coordinates(used, rows), mechanism.Noise.Standardized.Values, mechanism.Noise.Order.Span);
            double share = y.Rows / (double)_count, weight = divergenceWeight * share, excess = divergence?.Excess ?? 0;
            _terms = _terms with
            {
                Class = mechanism.Class,
                HasScale = mechanism.LogScale is not null,
                LogVolume = mechanism.MeanLogVolume * share,
                Complexity = _terms.Complexity + mechanism.Charge / _count,
                Divergence = divergence,
                Excess = share * excess,
                DivergenceTerm = weight * excess,
                SharedVariance = weight * weight * UnseenVariance.OfDivergence(excess, y.Rows) + share * share * UnseenVariance.OfRounding(column, mechanism.Score),
                Noise = new CompactColumn(mechanism.Noise.Standardized, rows, tableRows),
            };
        }

        public ModuleTerms Finish()
        {
            var losses = new double[_count];
            var all = _losses.Span;
            double shared = _terms.Complexity + _terms.DivergenceTerm;
            for (int i = 0; i < losses.Length; i++)
                losses[i] = all[moduleRows is null ? i : moduleRows[i]] + shared;
            return _terms with { RowLosses = losses, SharedVariance = _terms.SharedVariance + UnseenVariance.OfSelection(_count) };
        }

        private ParentBasis[] ParentsFor(int rows) => rows < LeastRows + parents.Length ? [] : parents;

        private void Add(ColumnBlock losses, int[]? rows)
        {
            var source = losses.Values;
            var target = _losses.Span;
            for (int i = 0; i < source.Length; i++)
                target[rows is null ? i : rows[i]] += source[i];
        }
    }
}
