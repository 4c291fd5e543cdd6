using System.Collections.ObjectModel;

namespace Divot.Graph;

/// <summary>How directions get their p-values.</summary>
public enum SignificanceMethod
{
    /// <summary>Resample the rows' differences in loss between a graph and its rival.</summary>
    RowBootstrap,

    /// <summary>
    /// The paper's t-test over refitted resamples, for <see cref="ScoreKind.Paper"/> only. It often
    /// announces a direction where there is none: use it to reproduce the paper, not to decide.
    /// </summary>
    PaperTTest,
}

/// <summary>The settings of an analysis. One set of defaults serves all data.</summary>
public sealed record DiscoveryOptions
{
    /// <summary>The module score that orients the skeleton. Default: transport.</summary>
    public ScoreKind Score { get; init; } = ScoreKind.Transport;

    /// <summary>A score to use in place of <see cref="Score"/>.</summary>
    public IModuleScore? CustomScore { get; init; }

    /// <summary>The settings of <see cref="ScoreKind.Paper"/>.</summary>
    public PaperOptions Paper { get; init; } = new();

    /// <summary>The weight of the variance divergence in the transport score, zero or more. Default: 0.3.</summary>
    public double DivergenceWeight { get; init; } = 0.3;

    /// <summary>The conditional-independence test of the PC stage. Default: gcm.</summary>
    public TestKind Test { get; init; } = TestKind.Gcm;

    /// <summary>A test to use in place of <see cref="Test"/>.</summary>
    public IIndependenceTest? CustomTest { get; init; }

    /// <summary>The level of the independence tests, between 0 and 1. Default: 0.01.</summary>
    public double Alpha { get; init; } = 0.01;

    /// <summary>Whether edges are added and dropped by score after the PC stage. Default: yes.</summary>
    public bool Repair { get; init; } = true;

    /// <summary>Whether hidden common causes are sought, and the graph found given them. Default: yes.</summary>
    public bool FindHiddenCauses { get; init; } = true;

    /// <summary>Whether to take the rows as independent, though each depends on the one before. Default: no.</summary>
    public bool IndependentRows { get; init; }

    /// <summary>The column that names each row's subject, school or site. Default: none.</summary>
    public string? Group { get; init; }

    /// <summary>
    /// The column that counts the cases that each row stands for, in a frequency table. Default: none.
    /// </summary>
    public string? Weights { get; init; }

    /// <summary>How many steps back a cause may lie, in a time series or a panel. Default: none.</summary>
    public int Lags { get; init; }

    /// <summary>Whether the data chooses that number, in place of <see cref="Lags"/>. Default: no.</summary>
    public bool ChooseLags { get; init; }

    /// <summary>The column of dates, times or numbers that orders the rows. Default: the table's own order.</summary>
    public string? Time { get; init; }

    /// <summary>The column that names the experiment that each row comes from. Default: none.</summary>
    public string? Experiment { get; init; }

    /// <summary>What each experiment acts on; one that is not listed only observes. Default: find that out.</summary>
    public IReadOnlyList<Intervention>? Targets { get; init; }

    /// <summary>An edge is decided when its adjusted p-value is at most this. Default: 0.05.</summary>
    public double Level { get; init; } = 0.05;

    /// <summary>How directions get their p-values. Default: the row bootstrap.</summary>
    public SignificanceMethod Significance { get; init; } = SignificanceMethod.RowBootstrap;

    /// <summary>The number of resamples. Default: 1,999 for the row bootstrap and 50 for the paper's t-test.</summary>
    public int? Bootstrap { get; init; }

    /// <summary>The number of half-samples on which the whole analysis is run again. Default: none.</summary>
    public int Stability { get; init; }

    /// <summary>How many of the best orientations to list. Default: 1.</summary>
    public int Top { get; init; } = 1;

    /// <summary>
    /// The most module fits that the exact search may ask for in one connected part of the skeleton. Default: 600.
    /// </summary>
    public int FitBudget { get; init; } = 600;

    /// <summary>
    /// A longer table is analysed on a sample of this many rows, and the result says so. Default: 20,000.
    /// </summary>
    public int MaxRows { get; init; } = 20_000;

    /// <summary>Tiers, required edges and forbidden edges. Default: none.</summary>
    public Knowledge Knowledge { get; init; } = Knowledge.None;

    /// <summary>Types for the named columns, in place of those inferred.</summary>
    public IReadOnlyDictionary<string, ColumnType> ColumnTypes { get; init; } =
        ReadOnlyDictionary<string, ColumnType>.Empty;

    /// <summary>For the named columns, every level from the lowest to the highest. They are then ordinal.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> LevelOrders { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<string>>.Empty;

    /// <summary>The seed of every random stream. Default: 0.</summary>
    public int Seed { get; init; }

    /// <summary>The most threads to use. It never changes a result. Default: one for each processor.</summary>
    public int? Threads { get; init; }

    /// <summary>The columns that a question names, which must not be screened out.</summary>
    internal IReadOnlyList<string> Named { get; init; } = [];
}
