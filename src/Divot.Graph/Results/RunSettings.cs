namespace Divot.Graph;

/// <summary>The main settings behind a result.</summary>
public sealed record RunSettings
{
    internal RunSettings()
    {
    }

    /// <summary>transport, divergence, paper or custom.</summary>
    public string Score { get; internal init; } = "";

    /// <summary>gcm, fisher-z, spearman, kci or custom. Null where no test was run.</summary>
    public string? Test { get; internal init; }

    /// <summary>The level of the independence tests.</summary>
    public double Alpha { get; internal init; }

    /// <summary>The level at which an edge is decided.</summary>
    public double Level { get; internal init; }

    /// <summary>The number of resamples.</summary>
    public int Bootstrap { get; internal init; }

    /// <summary>The seed.</summary>
    public int Seed { get; internal init; }
}
