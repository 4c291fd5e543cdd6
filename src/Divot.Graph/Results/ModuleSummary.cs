namespace Divot.Graph;

/// <summary>One variable with its parents, and the terms of its score.</summary>
public sealed record ModuleSummary
{
    internal ModuleSummary()
    {
    }

    /// <summary>The module's variable.</summary>
    public string Variable { get; internal init; } = "";

    /// <summary>Its parents.</summary>
    public IReadOnlyList<string> Parents { get; internal init; } = [];

    /// <summary>The kind of mechanism that fitted best.</summary>
    public ModuleClass Class { get; internal init; }

    /// <summary>
    /// Entropy + LogVolume + Complexity + the weighted Divergence. For any score but transport, that score's value.
    /// </summary>
    public double Score { get; internal init; }

    /// <summary>The entropy of the noise in nats, or the log-loss of a discrete variable.</summary>
    public double Entropy { get; internal init; }

    /// <summary>The mean log-volume change of the noise scale and the warp.</summary>
    public double LogVolume { get; internal init; }

    /// <summary>The charge for the mechanism's freedom, and for arrows against the lean of recorded tables.</summary>
    public double Complexity { get; internal init; }

    /// <summary>The variance divergence of the noise over batches of the parents, less what chance gives.</summary>
    public double Divergence { get; internal init; }

    /// <summary>
    /// The p-value of "the noise is independent of the parents". Null without parents or continuous noise.
    /// </summary>
    public double? FitPValue { get; internal init; }

    /// <summary>Whether the noise clearly depends on the parents.</summary>
    public bool PoorFit { get; internal init; }

    /// <summary>The rows in which the variable and its parents all have a value.</summary>
    public int RowsUsed { get; internal init; }
}
