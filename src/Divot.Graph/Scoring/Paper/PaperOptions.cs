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
    /// <summary>The assumed noise. Default: normal.</summary>
    public PaperNoise Noise { get; init; } = PaperNoise.Normal;

    /// <summary>The most positions at which a batch is taken. Default: 50.</summary>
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
}
