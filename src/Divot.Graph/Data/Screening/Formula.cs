using Divot.Graph.Diagnostics;
using Divot.Graph.Indexing;

namespace Divot.Graph.Screening;

/// <summary>A formula that gives a column from others, up to rounding.</summary>
/// <param name="Kind">Its family.</param>
/// <param name="Column">The column.</param>
/// <param name="Sources">The others.</param>
/// <param name="Weights">Each term's coefficient, which in a product is its exponent.</param>
/// <param name="IsOwnRounding">Whether the column's own rounding accounts for just the errors that there are.</param>
internal sealed record Formula(
    FormulaKind Kind, ScaledColumn Column, ScaledColumn[] Sources, double[] Weights, bool IsOwnRounding)
{
    /// <summary>A fitted coefficient this near a whole number is that number.</summary>
    private const double WholeTolerance = 0.03;

    /// <summary>A later family must fit this many times as closely to be preferred to an earlier one.</summary>
    private const double ClearlyCloser = 3;

    /// <summary>The size of its errors, in the column's units.</summary>
    public double Error { get; init; }

    /// <summary>A column with two levels, at one of which the computed one is zero instead.</summary>
    public ScaledColumn? Switch { get; init; }

    /// <summary>
    /// Whether a term does no more than the errors, and so only narrows the rows to where it is present.
    /// </summary>
    public bool HasIdleTerm { get; init; }

    /// <summary>Free coefficients would let a share, or the logarithm of a ratio, mimic much else.</summary>
    public bool HasItsForm => Kind.IsShare
        ? Weights is [var part, var rest] && IsNear(part * rest, -1) && IsNear(part, -rest)
        : Kind != FormulaKind.Logarithm || Array.TrueForAll(Weights, weight => IsWhole(weight / Weights.Min(Math.Abs)));

    /// <summary>Whether it is a straight line along one source.</summary>
    public bool IsStraight => Sources.Length == 1 && Switch is null
        && (Kind == FormulaKind.Sum || (Kind == FormulaKind.Product && IsNear(Weights[0], 1)));

    /// <summary>Rounding cannot part two columns of one unit, so what does is noise, however seldom.</summary>
    public bool IsNearCopy => IsStraight && Sources is [var source] && IsNear(Weights[0], 1)
        && IsNear(source.Precision.Unit / Column.Precision.Unit, 1);

    /// <summary>Whether people compute in this direction: squares and logs, not roots and exponentials.</summary>
    private bool IsUsual => Kind == FormulaKind.Product
        ? Array.TrueForAll(Weights, IsWhole)
        : Kind != FormulaKind.Exponential;

    /// <summary>Over a narrow range, several families fit within the rounding. The plainest comes first.</summary>
    public static Formula? Best(IEnumerable<Formula?> fits) => fits.OfType<Formula>()
        .OrderBy(fit => fit.Sources.Length)
        .Aggregate((Formula?)null, (best, fit) =>
            best is null || (fit.Sources.Length == best.Sources.Length && ClearlyCloser * fit.Error < best.Error)
                ? fit
                : best);

    /// <summary>
    /// Readings of one relation, the likeliest first. What is computed is rounded last, or else keeps more digits than
    /// what was measured, or else stands alone on its side of the equation.
    /// </summary>
    public static Derivation[] Ranked(IReadOnlyList<Formula> readings)
    {
        int digits = readings.Max(reading => reading.Column.Precision.Digits);
        return [.. readings.OrderByDescending(reading => reading.IsUsual)
            .ThenByDescending(reading => reading.IsOwnRounding)
            .ThenByDescending(reading => reading.Column.Precision.Digits >= digits - 1)
            .ThenByDescending(reading => Array.TrueForAll(reading.Weights, weight => weight > 0))
            .ThenBy(reading => reading.Column.Present)
            .ThenByDescending(reading => reading.Column.Name, StringComparer.Ordinal)
            .Select(reading => reading.ToDerivation())];
    }

    /// <summary>The sign that the sources give a product.</summary>
    public double SignOfFactors(double[] values) => Kind == FormulaKind.Product
        && Weights.Where((exponent, i) => double.IsOddInteger(Math.Round(exponent)) && values[i] < 0).Count() % 2 == 1
            ? -1
            : 1;

    private static bool IsNear(double weight, double value) => Math.Abs(weight - value) <= WholeTolerance;

    private static bool IsWhole(double weight) => IsNear(weight, Math.Round(weight));

    public Derivation ToDerivation()
    {
        string where = Switch is null ? "" : $" at one level of {Wording.Quote(Switch.Name)}, and zero at the other";
        ScaledColumn[] all = Switch is null ? Sources : [.. Sources, Switch];
        var computer = new Lazy<Func<double[], double>>(() => Computer(all));
        return new Derivation(Column, all, $"is {InWords()}{where}") { Formula = values => computer.Value(values) };
    }

    /// <summary>The formula, with the constant and the sign of a typical row.</summary>
    private Func<double[], double> Computer(ScaledColumn[] all)
    {
        double[] At(int row) => Array.ConvertAll(all, source => source.Source.Values[row]);
        double Sum(double[] values) => Weights.Select((weight, i) =>
            weight * Kind.Terms[i % Kind.Terms.Length].Apply(values[i / Kind.Terms.Length])).Sum();
        double Constant(int row) => Kind.Result.Apply(Column.Source.Values[row]) - Sum(At(row));
        int[] rows = Indices.Where(Column.Length, row => double.IsFinite(Constant(row))).SortedBy(Constant);
        int typical = rows[rows.Length / 2];
        double constant = Constant(typical);
        double sign = Math.Sign(Column.Source.Values[typical]) * SignOfFactors(At(typical));
        double on = At(typical)[^1];
        return values => Switch is not null && values[^1] == 1 - on
            ? 0
            : Kind.Result.Undo(constant + Sum(values))
                * (Kind.Result == Rescaling.Log ? sign * SignOfFactors(values) : 1);
    }

    private string InWords()
    {
        string names = Derivation.Names(Sources);
        if (Kind == FormulaKind.Sum && Sources.Length == 1)
            return $"{names} in other units, up to rounding";
        if (Kind == FormulaKind.Sum)
        {
            string sum = Array.TrueForAll(Weights, weight => IsNear(weight, 1)) ? "the sum" : "a weighted sum";
            return $"{sum} of {names}, up to rounding";
        }

        if (Kind == FormulaKind.Product)
            return $"proportional to {Factors()}";
        if (Kind == FormulaKind.Logarithm)
            return $"a logarithm of {(Sources.Length == 1 ? names : $"a product or ratio of {names}")}";
        if (Kind == FormulaKind.LogarithmOfOneMore)
            return $"a logarithm of 1 + {names}";
        if (Kind == FormulaKind.Exponential)
            return $"an exponential function of {names}";
        return Kind == FormulaKind.Quadratic ? $"a quadratic function of {names}" : $"a share computed from {names}";
    }

    /// <summary>As in <c>'weight' / 'height'^2</c>.</summary>
    private string Factors()
    {
        var factors = Sources.Zip(Weights).OrderBy(factor => factor.Second < 0)
            .ThenBy(factor => factor.First.Name, StringComparer.Ordinal)
            .Select(factor => $"{(factor.Second < 0 ? '/' : '*')} {Wording.Quote(factor.First.Name)}"
                + Power(Math.Abs(factor.Second)));
        string text = string.Join(' ', factors);
        return text is ['*', ' ', .. var rest] ? rest : $"1 {text}";
    }

    private static string Power(double exponent) => IsNear(exponent, 1)
        ? ""
        : $"^{Wording.Number(Math.Round(exponent, IsWhole(exponent) ? 0 : 2))}";
}
