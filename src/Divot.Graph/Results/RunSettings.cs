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

    /// <summary>The others that a later run on the same table takes over.</summary>
    internal FurtherSettings Further { get; init; } = new();
}

/// <summary>
/// What else a result was found with. An older result gives none of these, and null stands for the default.
/// </summary>
internal sealed record FurtherSettings
{
    public IReadOnlyDictionary<string, ColumnType> ColumnTypes { get; init; } = new Dictionary<string, ColumnType>();

    public IReadOnlyDictionary<string, IReadOnlyList<string>> LevelOrders { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    public IReadOnlyList<string> MissingValues { get; init; } = [];

    public bool IndependentRows { get; init; }

    public bool PaperTTest { get; init; }

    public int? MaxRows { get; init; }

    public int? FitBudget { get; init; }

    public double? DivergenceWeight { get; init; }

    public PaperOptions? Paper { get; init; }
}
