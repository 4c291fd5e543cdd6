using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Independence;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;

namespace Divot.Graph.Problems;

/// <summary>What every stage works on. A half-sample is a problem of its own.</summary>
/// <param name="Table">The data.</param>
/// <param name="Rules">The knowledge.</param>
/// <param name="Options">The settings.</param>
/// <param name="Workers">The threads.</param>
/// <param name="IsPair">Whether to score as the paper does for pairs, without a term for the cause.</param>
internal sealed record Problem(
    PreparedTable Table, EdgeRules Rules, DiscoveryOptions Options, Workers Workers, bool IsPair)
{
    /// <summary>Enough to show every link but the faint ones, and most directions.</summary>
    private const int SampleRows = 1000;

    /// <summary>A search's work goes with the rows times the square of the columns. This much is soon done.</summary>
    private const int QuickWork = 150_000;

    /// <summary>Hidden causes that the user declared, but whose values cannot be estimated.</summary>
    public IReadOnlyList<HiddenCause> UnmodelledCauses { get; init; } = [];

    /// <summary>
    /// Edges that a hidden cause of two columns could explain, or whose direction it leaves untested.
    /// </summary>
    public IReadOnlyList<Link> Confounded { get; init; } = [];

    /// <summary>What the experiments act on, as given or as found.</summary>
    public IReadOnlyList<Intervention> Targets { get; init; } = Options.Targets ?? [];

    /// <summary>Whether these are the first rows of a table whose other rows will have their say.</summary>
    public bool IsSample { get; init; }

    public IDependenceTester CreateTester() => (Options.CustomTest, Options.Test) switch
    {
        ({ } custom, _) => new CompleteRowTester(Table, custom),
        (_, TestKind.FisherZ) => new CompleteRowTester(Table, new FisherZTest()),
        (_, TestKind.Spearman) => new CompleteRowTester(Table, new SpearmanTest()),
        (_, TestKind.Kci) => new CompleteRowTester(Table, new KciTest()),
        _ => new GcmTester(Table, Workers),
    };

    /// <summary>
    /// This problem with further variables, which have no causes and only the effects that are allowed.
    /// </summary>
    public Problem Adding(IEnumerable<PreparedColumn> columns, Func<int, int, bool> allows)
    {
        var table = Table.Adding(columns);
        return this with { Table = table, Rules = Rules.WithSources(table.Count, allows) };
    }

    /// <summary>This problem on a long table's first rows, which are a fair sample; null for a smaller table.</summary>
    public Problem? FirstRows() =>
        IsPair || Table.Rows < 2.5 * SampleRows || Table.Rows * Math.Pow(Table.Observed, 2) < QuickWork
        ? null
        : this with { Table = Table.SelectRows(Indices.Below(SampleRows)) };

    /// <summary>This problem on another sample of the rows, to be solved beside others.</summary>
    public Problem On(PreparedTable sample) => this with { Table = sample, Workers = Workers.Nested() };
}
