namespace Divot.Graph.Scoring;

/// <summary>What a scorer finds for one module, on the rows in which the module's variables are complete.</summary>
/// <param name="Class">The kind of mechanism.</param>
/// <param name="RowLosses">The loss of each of those rows, every term included. Their mean is the score.</param>
internal sealed record ModuleTerms(ModuleClass Class, double[] RowLosses)
{
    public double LogVolume { get; init; }

    /// <summary>Whether the noise's scale depends on the parents.</summary>
    public bool HasScale { get; init; }

    /// <summary>Whether the variable is warped before it is fitted.</summary>
    public bool HasWarp { get; init; }

    public double Complexity { get; init; }

    /// <summary>The nats for all rows together that the discrete choices gain by curves and interactions.</summary>
    public double CurveGain { get; init; }

    /// <summary>Null where there is no continuous noise, or no parent.</summary>
    public VarianceDivergence? Divergence { get; init; }

    /// <summary>The divergence beyond chance, times the share of the rows that have continuous noise.</summary>
    public double Excess { get; init; }

    /// <summary>What the divergence adds to the score.</summary>
    public double DivergenceTerm { get; init; }

    /// <summary>
    /// The sampling variance of the part of the score that is spread evenly over the rows, and so escapes the
    /// bootstrap.
    /// </summary>
    public double SharedVariance { get; init; }

    /// <summary>The <see cref="RoundingBias"/> that has been taken off the score.</summary>
    public double Rounding { get; init; }

    /// <summary>The standardised noise, if it is continuous.</summary>
    public CompactColumn? Noise { get; init; }

    /// <summary>What the parents leave unexplained of each discrete choice, standardised.</summary>
    public CompactColumn[] ChoiceResiduals { get; init; } = [];
}

/// <summary>Scores modules over the numbered variables of one table. Thread-safe.</summary>
internal interface IModuleScorer
{
    /// <param name="child">The module's variable.</param>
    /// <param name="parents">Its parents, rising.</param>
    /// <param name="rows">The rows in which all are complete; null stands for all rows.</param>
    ModuleTerms Score(int child, int[] parents, int[]? rows);
}

/// <summary>A scored module, reduced to what searches and the bootstrap need.</summary>
/// <param name="Terms">The scorer's findings, without the row losses.</param>
/// <param name="Score">The estimate of the mean loss over all the table's rows.</param>
/// <param name="RowsUsed">The rows in which the module is complete.</param>
/// <param name="GroupLosses">The summed loss, less the score, of each of the table's groups of rows.</param>
/// <param name="RowLosses">
/// Only for a table with missing cells: every row's loss, NaN where the module is incomplete.
/// </param>
internal sealed record ModuleFit(
    ModuleTerms Terms, double Score, int RowsUsed, float[] GroupLosses, float[]? RowLosses);
