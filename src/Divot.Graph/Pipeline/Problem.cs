using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Independence;
using Divot.Graph.Preparation;

namespace Divot.Graph.Pipeline;

/// <summary>What every stage works on. A half-sample is a problem of its own.</summary>
/// <param name="Table">The data.</param>
/// <param name="Rules">The knowledge.</param>
/// <param name="Options">The settings.</param>
/// <param name="Workers">The threads.</param>
/// <param name="IsPair">Whether to score as the paper does for pairs, without a term for the cause.</param>
internal sealed record Problem(
    PreparedTable Table, EdgeRules Rules, DiscoveryOptions Options, Workers Workers, bool IsPair)
{
    public IDependenceTester CreateTester() => (Options.CustomTest, Options.Test) switch
    {
        ({ } custom, _) => new CompleteRowTester(Table, custom),
        (_, TestKind.FisherZ) => new CompleteRowTester(Table, new FisherZTest()),
        (_, TestKind.Spearman) => new CompleteRowTester(Table, new SpearmanTest()),
        (_, TestKind.Kci) => new CompleteRowTester(Table, new KciTest()),
        _ => new GcmTester(Table, Workers),
    };

    public Problem OnRows(int[] rows) => this with { Table = Table.SelectRows(rows), Workers = Workers.Nested() };
}
