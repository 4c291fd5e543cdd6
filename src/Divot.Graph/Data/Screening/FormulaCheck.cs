using Divot.Graph.Indexing;

namespace Divot.Graph.Screening;

/// <summary>Confirms a formula also where logarithms cannot see: at zeros and in the signs.</summary>
internal static class FormulaCheck
{
    /// <summary>Enough to tell whether more than one row in a hundred is an exception.</summary>
    private const int MostRows = 5000;

    /// <summary>The formula, or null if the sources leave anything of the column open.</summary>
    /// <param name="kind">Its family.</param>
    /// <param name="column">The computed column.</param>
    /// <param name="sources">Those that it is computed from.</param>
    /// <param name="others">The columns that may switch it off.</param>
    public static Formula? Of(FormulaKind kind, ScaledColumn column, ScaledColumn[] sources, List<ScaledColumn> others)
    {
        if (FormulaFit.Of(kind, column, sources) is not { HasIdleTerm: false, HasItsForm: true } formula)
            return null;

        double[] values = column.Source.Values;
        int[] rows = EvenSample.Of(ScaledColumn.CompleteRows([column, .. sources]), MostRows);
        bool HasTerms(int row) => Array.TrueForAll(sources, source =>
            double.IsFinite(kind.Terms[0].Apply(source.Source.Values[row])));
        int[] inside = rows.Keep(HasTerms);
        int[] fitted = inside.Keep(row => double.IsFinite(kind.Result.Apply(values[row])));
        int allowed = (int)(FormulaFit.ExceptionShare * fitted.Length);
        bool AreAtMost(int distinct, IEnumerable<double> some) =>
            some.CountBy(value => value).Select(tie => tie.Value).OrderDescending().Skip(distinct).Sum() <= allowed;

        // A share is none or all where one of its parts is zero.
        if (!AreAtMost(kind.IsShare ? 2 : 1, rows.Except(inside).Select(row => values[row]))
            || (kind.Result == Rescaling.Log && !AreAtMost(1, fitted.Select(row => Sign(formula, row)))))
        {
            return null;
        }

        int[] zeros = [.. inside.Except(fitted)];
        if (zeros.Length <= allowed)
            return formula.IsNearCopy ? null : formula;
        return kind == FormulaKind.Product && others.Find(other => Parts(other, fitted, zeros)) is { } gate
            ? formula with { Switch = gate }
            : null;
    }

    /// <summary>
    /// The column's sign times that of its factors, which is the same in every row of a true product.
    /// </summary>
    private static double Sign(Formula formula, int row) => Math.Sign(formula.Column.Source.Values[row])
        * formula.SignOfFactors(Array.ConvertAll(formula.Sources, source => source.Source.Values[row]));

    /// <summary>Whether a column has one of two levels in some rows, and the other in the rest.</summary>
    private static bool Parts(ScaledColumn column, int[] on, int[] off)
    {
        double[] values = column.Source.Values;
        return column.Source.Type == ColumnType.Binary
            && Array.TrueForAll(on, row => values[row] == values[on[0]])
            && Array.TrueForAll(off, row => values[row] == 1 - values[on[0]]);
    }
}
