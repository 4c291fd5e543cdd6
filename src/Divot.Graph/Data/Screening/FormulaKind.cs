namespace Divot.Graph.Screening;

/// <summary>A change of scale, its slope, and the way back. Where it is not defined, it is not finite.</summary>
internal sealed record Rescaling(Func<double, double> Apply, Func<double, double> Slope, Func<double, double> Undo)
{
    public static Rescaling None { get; } = new(value => value, _ => 1, value => value);

    /// <summary>Of the magnitude, so that a product may have any sign.</summary>
    public static Rescaling Log { get; } = new(value => Math.Log(Math.Abs(value)), value => 1 / value, Math.Exp);

    public static Rescaling LogOfOneMore { get; } = new(double.LogP1, value => 1 / (1 + value), double.ExpM1);

    public static Rescaling Square { get; } = new(value => value * value, value => 2 * value, Math.Sqrt);

    /// <summary>The log of a share's ratio to the rest of a whole.</summary>
    public static Rescaling LogOdds(double whole) =>
        new(
            value => Math.Log(value / (whole - value)),
            value => whole / (value * (whole - value)),
            odds => whole / (1 + Math.Exp(-odds)));
}

/// <summary>A family of formulas: on one scale, a column is a weighted sum of its sources on others.</summary>
/// <param name="Result">The computed column's scale.</param>
/// <param name="Terms">The scales on which each source enters.</param>
internal sealed record FormulaKind(Rescaling Result, params Rescaling[] Terms)
{
    public static FormulaKind Sum { get; } = new(Rescaling.None, Rescaling.None);

    /// <summary>Powers and ratios too.</summary>
    public static FormulaKind Product { get; } = new(Rescaling.Log, Rescaling.Log);

    public static FormulaKind Logarithm { get; } = new(Rescaling.None, Rescaling.Log);

    public static FormulaKind LogarithmOfOneMore { get; } = new(Rescaling.None, Rescaling.LogOfOneMore);

    public static FormulaKind Exponential { get; } = new(Rescaling.Log, Rescaling.None);

    public static FormulaKind Quadratic { get; } = new(Rescaling.None, Rescaling.None, Rescaling.Square);

    /// <summary>a / (a + b).</summary>
    public static FormulaKind Share { get; } = new(Rescaling.LogOdds(1), Rescaling.Log);

    public static FormulaKind Percentage { get; } = new(Rescaling.LogOdds(100), Rescaling.Log);

    public bool IsShare => this == Share || this == Percentage;
}
