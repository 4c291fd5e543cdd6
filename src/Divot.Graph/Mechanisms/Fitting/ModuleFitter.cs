using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Laws;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;

namespace Divot.Graph.Fitting;

/// <summary>Fits a module with the classes of mechanism that suit the type of its variable.</summary>
internal sealed class ModuleFitter : IMechanismFitter
{
    /// <summary>A part of a module with fewer rows than this beyond its parents is fitted without parents.</summary>
    private const int LeastRows = 5;

    /// <summary>
    /// The commonest levels of a categorical variable get a model each; the rarer ones only their frequency.
    /// </summary>
    public const int ModelledLevels = 12;

    private readonly ParentBasis[] _bases;
    private readonly Warp?[] _warps;

    public ModuleFitter(PreparedTable table, ParentBasis[] bases, bool withWarps, Workers workers)
        : this(table, bases, workers.Map(table.Observed, variable => withWarps ? WarpOf(table, variable) : null))
    {
    }

    private ModuleFitter(PreparedTable table, ParentBasis[] bases, Warp?[] warps) =>
        (Table, _bases, _warps) = (table, bases, warps);

    public PreparedTable Table { get; }

    /// <summary>This fitter for the same table with further variables, which are only parents.</summary>
    public ModuleFitter Extended(PreparedTable table, ParentBasis[] bases) => new(table, bases, _warps);

    public Mechanism FitMechanism(int child, int[] parents, int[]? rows)
    {
        using var scope = Workspace.Enter();
        var parts = Fit(child, parents, rows);
        return new Mechanism(parts.Class, Array.ConvertAll(parents, parent => _bases[parent].Map), parts.ToLaw());
    }

    /// <summary>The module's parts, in the caller's scratch memory.</summary>
    public ModuleParts Fit(int child, int[] parents, int[]? rows)
    {
        var column = Table.Columns[child];
        var usable = ParentBasis.Usable(_bases, parents);
        var parts = column.Type switch
        {
            ColumnType.Binary or ColumnType.Ordinal => FitOrdered(column, usable, rows),
            ColumnType.Categorical => FitCategorical(column.Values, usable, rows ?? Indices.Below(Table.Rows)),
            ColumnType.ZeroHeavy => FitTwoParts(child, usable, rows),
            _ => FitNumbers(child, usable, rows),
        };
        return parents.Length == 0 ? parts with { Class = ModuleClass.Root } : parts;
    }

    private static Warp? WarpOf(PreparedTable table, int variable) =>
        table.Columns[variable] is { IsDiscrete: false } column
            ? new Warp(column.Spread, OffPile(column, table.CompleteRows(variable)))
            : null;

    private static ModuleParts FitOrdered(PreparedColumn column, ParentBasis[] parents, int[]? rows)
    {
        var choice = Choice(ColumnBlock.Of([column.Values], rows), parents, rows);
        return new ModuleParts(ModuleClass.Discrete, [choice], null, () => choice.Fit.Law);
    }

    private static ModuleParts FitCategorical(float[] codes, ParentBasis[] parents, int[] rows)
    {
        List<ChoicePart> choices = [];
        List<(float, OrderedLaw)> steps = [];
        for (int level = 0; level < ModelledLevels; level++)
        {
            int[] later = rows.Keep(row => codes[row] != level);
            if (later.Length == 0)
                break;
            if (later.Length < rows.Length)
            {
                choices.Add(Choice(IsEqual(codes, level, rows), parents, rows));
                steps.Add((level, choices[^1].Fit.Law));
            }

            rows = later;
        }

        var rest = new ChoicePart(OrderedLogit.Fit(ColumnBlock.Of([codes], rows), [], rows), rows, HasParents: false);
        return new ModuleParts(ModuleClass.Discrete, [.. choices, rest], null, () =>
            new CategoricalLaw([.. steps], rest.Fit.Law));
    }

    private ModuleParts FitTwoParts(int child, ParentBasis[] parents, int[]? rows)
    {
        var column = Table.Columns[child];
        var onPile = Choice(IsEqual(column.Values, column.Pile, rows), parents, rows);
        var others = FitNumbers(child, parents, OffPile(column, rows));
        Law ToLaw() => new TwoPartLaw(column.Pile, onPile.Fit.Law, (ContinuousLaw)others.ToLaw());
        return new ModuleParts(ModuleClass.TwoPart, [onPile], others.Continuous, ToLaw);
    }

    private ModuleParts FitNumbers(int child, ParentBasis[] parents, int[]? rows)
    {
        var y = ColumnBlock.Of([Table.Columns[child].Spread], rows);
        if (y.Rows < LeastRows)
            return new ModuleParts(ModuleClass.Root, [], null, () => ContinuousLaw.Unfitted);

        parents = ParentsFor(y.Rows, parents);
        var fit = ContinuousFitter.Fit(y, _warps.ElementAtOrDefault(child), parents, rows);
        return new ModuleParts(fit.Class, [], new ContinuousPart(fit, rows, parents), fit.ToLaw);
    }

    private static ChoicePart Choice(ColumnBlock values, ParentBasis[] parents, int[]? rows) =>
        new(OrderedLogit.Fit(values, ParentsFor(values.Rows, parents), rows), rows, HasParents: true);

    private static ParentBasis[] ParentsFor(int rows, ParentBasis[] parents) =>
        rows < LeastRows + parents.Length ? [] : parents;

    private static ColumnBlock IsEqual(float[] values, float level, int[]? rows)
    {
        var indicator = ColumnBlock.Of([values], rows);
        ColumnKernels.MarkEqualInPlace(indicator, level);
        return indicator;
    }

    private static int[]? OffPile(PreparedColumn column, int[]? rows) => column.Type == ColumnType.ZeroHeavy
        ? (rows ?? Indices.Below(column.Values.Length)).Keep(row => column.Values[row] != column.Pile)
        : rows;
}
