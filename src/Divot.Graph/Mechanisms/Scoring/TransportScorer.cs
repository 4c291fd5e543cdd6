using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;

namespace Divot.Graph.Scoring;

/// <summary>
/// The default score: the noise's entropy, plus the log-volume change, a charge for freedom, and the weighted variance
/// divergence.
/// </summary>
internal sealed class TransportScorer(ModuleFitter fitter, double divergenceWeight) : IModuleScorer
{
    private PreparedTable Table => fitter.Table;

    public ModuleTerms Score(int child, int[] parents, int[]? rows)
    {
        using var scope = Workspace.Enter();
        var parts = fitter.Fit(child, parents, rows);
        int count = rows?.Length ?? Table.Rows;
        var byRow = Workspace.TakeZeroed<double>(Table.Rows).Span;
        var terms = new ModuleTerms(parts.Class, new double[count])
        {
            SharedVariance = UnseenVariance.OfSelection(count),
        };
        foreach (var choice in parts.Choices)
        {
            AddLosses(choice.Fit.Losses, choice.Rows, byRow);
            terms = WithChoice(terms, choice);
        }

        double counting = CellCounts.Mend(Table, child, parents, rows ?? Indices.Below(count), byRow);
        terms = terms with { Complexity = terms.Complexity + counting / count };
        if (parts.Continuous is { } continuous)
        {
            AddLosses(continuous.Fit.RowLosses(), continuous.Rows, byRow);
            terms = WithContinuous(terms, continuous, Table.Columns[child]);
        }

        double shared = terms.Complexity + terms.DivergenceTerm - terms.Rounding;
        for (int i = 0; i < count; i++)
            terms.RowLosses[i] = byRow[rows is null ? i : rows[i]] + shared;
        return terms;
    }

    private ModuleTerms WithChoice(ModuleTerms terms, ChoicePart choice)
    {
        terms = terms with
        {
            Complexity = terms.Complexity + choice.Fit.Charge / terms.RowLosses.Length,
            CurveGain = terms.CurveGain + choice.Fit.CurveGain,
        };
        if (!choice.HasParents)
            return terms;

        var residuals = choice.Fit.Residuals;
        ColumnKernels.Standardize(residuals, residuals);
        return terms with
        {
            ChoiceResiduals = [.. terms.ChoiceResiduals, new CompactColumn(residuals, choice.Rows, Table.Rows)],
        };
    }

    private ModuleTerms WithContinuous(ModuleTerms terms, ContinuousPart part, PreparedColumn column)
    {
        var (fit, noise) = (part.Fit, part.Fit.Noise.Standardized);
        VarianceDivergence? divergence = part.Parents.Length == 0
            ? null
            : VarianceDivergence.Of(ParentBasis.Points(part.Parents, part.Rows), noise.Values, fit.Noise.Order.Span);
        int count = terms.RowLosses.Length;
        double share = noise.Rows / (double)count, weight = divergenceWeight * share, excess = divergence?.Excess ?? 0;
        return terms with
        {
            HasScale = fit.Scale is not null,
            HasWarp = fit.Mean.Warp is not null,
            LogVolume = fit.MeanLogVolume * share,
            Complexity = terms.Complexity + fit.Charge / count,
            Divergence = divergence,
            Excess = share * excess,
            DivergenceTerm = weight * excess,
            SharedVariance = terms.SharedVariance + weight * weight * UnseenVariance.OfDivergence(excess, noise.Rows),
            Rounding = share * RoundingBias.Of(part, column),
            Noise = new CompactColumn(noise, part.Rows, Table.Rows),
        };
    }

    private static void AddLosses(ColumnBlock losses, int[]? rows, Span<double> byRow)
    {
        var source = losses.Values;
        for (int i = 0; i < source.Length; i++)
            byRow[rows is null ? i : rows[i]] += source[i];
    }
}
