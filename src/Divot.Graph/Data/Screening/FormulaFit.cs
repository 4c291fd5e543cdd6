using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.Screening;

/// <summary>
/// Tests whether a formula gives a column. It does only if its errors are no larger than the rounding of the written
/// numbers, so a cause with any noise beyond that is never taken for one, however strong.
/// </summary>
internal sealed class FormulaFit
{
    /// <summary>Real files have a few cells that were corrected by hand, or mistyped.</summary>
    public const double ExceptionShare = 0.01;

    /// <summary>Enough to turn down nearly every proposal cheaply.</summary>
    private const int FirstRows = 300;

    /// <summary>Enough to confirm one, and to count its exceptions.</summary>
    private const int MostRows = 3000;

    /// <summary>
    /// A formula must hold in this many rows for each coefficient, and some more, or it may be chance.
    /// </summary>
    private const int RowsPerTerm = 3, SpareRows = 12;

    /// <summary>Some curve passes through any fewer values.</summary>
    private const int CurvePoints = 5;

    /// <summary>In standard deviations. Rounding that is coarser than this could hide real noise.</summary>
    private const double MostError = 0.1;

    /// <summary>The errors' size varies by about this factor around what rounding gives on average.</summary>
    private const double Slack = 1.25;

    /// <summary>Errors below this share of the range are those of the fit's own arithmetic.</summary>
    private const double Resolution = 1e-10;

    private readonly FormulaKind _kind;
    private readonly ScaledColumn _column;
    private readonly ScaledColumn[] _sources;
    private readonly (ScaledColumn Source, Rescaling Scale)[] _terms;

    private FormulaFit(FormulaKind kind, ScaledColumn column, ScaledColumn[] sources)
    {
        (_kind, _column, _sources) = (kind, column, sources);
        _terms = [.. sources.SelectMany(_ => kind.Terms, (source, scale) => (source, scale))];
    }

    /// <summary>The formula, judged on the rows where all its scales are defined; null if there is none.</summary>
    public static Formula? Of(FormulaKind kind, ScaledColumn column, ScaledColumn[] sources) =>
        MayHold(kind, column, sources) ? new FormulaFit(kind, column, sources).On(MostRows, ExceptionShare) : null;

    /// <summary>Whether it holds on a few rows, which may have more than their share of the exceptions.</summary>
    public static bool MayHold(FormulaKind kind, ScaledColumn column, ScaledColumn[] sources) =>
        column.Source.Type != ColumnType.Binary && sources.Length > 0
        && new FormulaFit(kind, column, sources).On(FirstRows, 2 * ExceptionShare) is not null;

    /// <summary>About so many rows where all is defined; a sparse column needs a larger sample for them.</summary>
    private int[] Rows(int wanted)
    {
        int[] rows = EvenSample.Of(_column.Length, wanted).Keep(IsDefined);
        return 2 * rows.Length >= wanted || _column.Length <= wanted
            ? rows
            : EvenSample.Of(EvenSample.Of(_column.Length, MostRows).Keep(IsDefined), wanted);
    }

    private bool IsDefined(int row)
    {
        foreach (var (source, scale) in _terms)
        {
            if (!double.IsFinite(scale.Apply(source.Source.Values[row])))
                return false;
        }

        return double.IsFinite(_kind.Result.Apply(_column.Source.Values[row]));
    }

    private Formula? On(int rowCount, double exceptionShare)
    {
        int[] rows = Rows(rowCount);
        double[] Scaled(ScaledColumn column, Rescaling scale) =>
            Array.ConvertAll(rows, row => scale.Apply(column.Source.Values[row]));
        double[] target = Scaled(_column, _kind.Result);
        var counts = ValueCounts.Of(target);
        int telling = rows.Length - counts.Counts.ToArray().DefaultIfEmpty().Max();
        if (telling < RowsPerTerm * _terms.Length + SpareRows
            || (_kind != FormulaKind.Sum && counts.Distinct < CurvePoints))
        {
            return null;
        }

        double[][] terms = Array.ConvertAll(_terms, term => Scaled(term.Source, term.Scale));
        int exceptions = (int)(exceptionShare * telling);
        double[] ones = [.. rows.Select(_ => 1.0)];
        var (fit, usual) = Trimmed(terms, target, ones, exceptions);
        if (!(Size(usual, i => fit.Residuals[i]) <= MostError * Spread(usual, target)))
            return null;

        double[] own = Rounding(_column, _kind.Result, rows), all = Array.ConvertAll(own, error => error * error);
        foreach (var (term, coefficient) in _terms.Zip(fit.Coefficients))
        {
            foreach (var (i, error) in Rounding(term.Source, term.Scale, rows).Index())
                all[i] += Math.Pow(coefficient * error, 2);
        }

        // Exact zeros have no error, and must not take all the weight.
        double least = LinearRelations.Tolerance * Math.Sqrt(all.Average());
        double[] weights = Array.ConvertAll(all, variance => 1 / Math.Max(least, Math.Sqrt(variance)));
        (fit, usual) = Trimmed(terms, target, weights, exceptions);
        if (!(Size(usual, i => fit.Residuals[i] * weights[i]) <= Slack))
            return null;

        double ofOwn = Size(usual, i => fit.Residuals[i] / Math.Max(least, own[i]));
        return new Formula(_kind, _column, _sources, fit.Coefficients, ofOwn is >= 1 / Slack and <= Slack)
        {
            HasIdleTerm = terms.Zip(fit.Coefficients).Any(term =>
                Math.Abs(term.Second) * Spread(usual, term.First) <= Size(usual, i => fit.Residuals[i]) / 2),
            Error = Math.Max(
                Size(usual, i => fit.Residuals[i] / _kind.Result.Slope(_column.Source.Values[rows[i]])),
                Resolution * (_column.High - _column.Low)),
        };
    }

    /// <summary>The standard deviation of each value's rounding error, on a scale.</summary>
    private static double[] Rounding(ScaledColumn column, Rescaling scale, int[] rows) => Array.ConvertAll(rows, row =>
        Math.Abs(scale.Slope(column.Source.Values[row])) * column.Precision.Error(column.Source.Values[row])
            / Math.Sqrt(3));

    /// <summary>A fit without the rows that it suits worst, and the places of the other rows.</summary>
    private static ((double[] Coefficients, double[] Residuals) Fit, int[] Usual) Trimmed(
        double[][] terms, double[] target, double[] weights, int exceptions)
    {
        var fit = LeastSquares.Exact(terms, target, weights);
        int[] WorstFirst() => RadixSort.Order(
            [.. fit.Residuals.Select((residual, i) => -Math.Abs(residual * weights[i]))], Indices.Below(target.Length));
        if (exceptions == 0)
            return (fit, Indices.Below(target.Length));

        // An exception drags the first fit, so that some usual rows look as bad as it does.
        double[] trimmed = [.. weights];
        foreach (int i in WorstFirst().AtMost(3 * exceptions))
            trimmed[i] = 0;
        fit = LeastSquares.Exact(terms, target, trimmed);
        return (fit, WorstFirst()[exceptions..]);
    }

    private static double Spread(int[] places, double[] values)
    {
        double mean = places.Average(place => values[place]);
        return Size(places, place => values[place] - mean);
    }

    private static double Size(int[] places, Func<int, double> value) =>
        Math.Sqrt(places.Average(place => value(place) * value(place)));
}
