using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph;

/// <summary>The noise distribution that the paper's measure assumes, up to scale.</summary>
public enum PaperNoise
{
    /// <summary>Standard normal.</summary>
    Normal,

    /// <summary>Uniform.</summary>
    Uniform,

    /// <summary>Beta(0.5, 0.5).</summary>
    Beta,

    /// <summary>Laplace.</summary>
    Laplace,
}

/// <summary>What the paper's measure subtracts from the child before it sorts a batch.</summary>
public enum PaperDebiasing
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>A linear function of the parents.</summary>
    Linear,

    /// <summary>A smooth function of the parents.</summary>
    Nonlinear,
}

/// <summary>The settings of <see cref="ScoreKind.Paper"/>.</summary>
public sealed record PaperOptions
{
    /// <summary>Ten times the most that the paper uses. Memory grows with the positions times the batch.</summary>
    private const int MaxPositions = 1000;

    /// <summary>The assumed noise. Default: normal.</summary>
    public PaperNoise Noise { get; init; } = PaperNoise.Normal;

    /// <summary>The most positions at which a batch is taken, up to 1,000. Default: 50.</summary>
    public int Positions { get; init; } = 50;

    /// <summary>The share of the rows in a batch. Default: the paper's choice for the number of rows.</summary>
    public double? BatchFraction { get; init; }

    /// <summary>The debiasing function. Default: linear.</summary>
    public PaperDebiasing Debiasing { get; init; } = PaperDebiasing.Linear;

    /// <summary>Whether to fit the tanh post-nonlinear map of the child. Default: no.</summary>
    public bool PostNonlinear { get; init; }

    /// <summary>Whether to drop rows beyond two standard deviations. Default: no.</summary>
    public bool Trim { get; init; }

    /// <summary>Whether to divide by the fitted noise variance. Default: yes.</summary>
    public bool Normalize { get; init; } = true;

    internal void Validate()
    {
        if (!Enum.IsDefined(Noise))
        {
            throw new InvalidInputException(
                Invariant($"{Noise} is not one of the paper's noise families: normal, uniform, beta or laplace."));
        }

        if (!Enum.IsDefined(Debiasing))
        {
            throw new InvalidInputException(
                Invariant($"{Debiasing} is not a debiasing function: none, linear or nonlinear."));
        }

        if (Positions is < 1 or > MaxPositions)
        {
            throw new InvalidInputException(
                Invariant($"The number of positions must be from 1 to {MaxPositions:N0}, but is {Positions}."));
        }

        if (BatchFraction is not (null or (> 0 and <= 1)))
        {
            throw new InvalidInputException(
                Invariant($"The batch fraction must be above 0 and at most 1, but is {BatchFraction}."));
        }
    }
}
