using Divot.Graph.Graphs;
using Divot.Graph.Intake;
using Divot.Graph.Pipeline;
using Divot.Graph.Reporting;
using Divot.Graph.Stability;

namespace Divot.Graph;

/// <summary>
/// The front door: from a table to a causal graph. Every method may be called from several threads at once, and gives
/// the same answer for the same data whatever the order of its rows and columns, its names and its units.
/// </summary>
public static class CausalDiscovery
{
    /// <summary>Finds which columns are linked, orients the links, and tests every direction.</summary>
    /// <param name="table">The data.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The table, the options or the knowledge cannot be used.</exception>
    public static DiscoveryResult Discover(
        Table table, DiscoveryOptions? options = null, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        var inputs = new Inputs(table, options, progress, cancellationToken);
        var result = OrientAndTest(inputs, FindSkeleton, tested: true);
        return WithStability(inputs, result, FindSkeleton);
    }

    /// <summary>Orients a given skeleton, which is kept as it is, and tests every direction.</summary>
    /// <param name="table">The data.</param>
    /// <param name="skeleton">The links. Any directions that they have are ignored.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The table, the skeleton, the options or the knowledge cannot be used.</exception>
    public static DiscoveryResult Orient(
        Table table, CausalGraph skeleton, DiscoveryOptions? options = null, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(skeleton);
        var inputs = new Inputs(table, options, progress, cancellationToken);
        var links = inputs.Numbered(skeleton, "skeleton", keepDirections: false);
        var result = OrientAndTest(inputs, analysis => analysis.Direct(links), tested: false);
        return WithStability(inputs, result, analysis => analysis.Direct(links));
    }

    /// <summary>Finds which columns are linked: the skeleton that <see cref="Discover"/> orients.</summary>
    /// <param name="table">The data.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The table, the options or the knowledge cannot be used.</exception>
    public static SkeletonResult FindSkeleton(
        Table table, DiscoveryOptions? options = null, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        var inputs = new Inputs(table, options, progress, cancellationToken);
        var edges = inputs.Named(FindSkeleton(inputs.Analysis).Edges(), directed: false);
        return Done(inputs, new SkeletonResult { Variables = inputs.Names, Edges = edges, Data = inputs.Data, Warnings = inputs.Warnings });
    }

    /// <summary>Says which of two columns causes the other, if the data can tell.</summary>
    /// <param name="table">A table with exactly two usable columns.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The table, the options or the knowledge cannot be used.</exception>
    public static PairResult OrientPair(
        Table table, DiscoveryOptions? options = null, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        var inputs = new Inputs(table, options, progress, cancellationToken, isPair: true);
        var analysis = inputs.Analysis;
        inputs.Meter.Begin("Orienting", 1);
        var oriented = analysis.OrienterFrom(analysis.Direct([new Link(0, 1)])).Orient();
        var test = DirectionTests.Run(analysis, oriented)[0];
        return Done(inputs, Summaries.Pair(inputs, oriented, test, Math.Exp(analysis.Tester.LogPValue(0, 1, []))));
    }

    /// <summary>Tests a graph that someone drew: each module's fit, the independences that it implies, and each edge against its reversal.</summary>
    /// <param name="table">The data.</param>
    /// <param name="graph">An acyclic graph with every edge directed.</param>
    /// <param name="options">The settings; null for the defaults. Knowledge has no effect: the data alone judges.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The table, the graph or the options cannot be used.</exception>
    public static CheckResult Check(
        Table table, CausalGraph graph, DiscoveryOptions? options = null, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var inputs = new Inputs(table, (options ?? new DiscoveryOptions()) with { Knowledge = Knowledge.None }, progress, cancellationToken);
        return Done(inputs, GraphCheck.Run(inputs, graph));
    }

    /// <summary>Does <see cref="Discover"/> with one share of its stability runs, for <see cref="Merge"/> to join with the others.</summary>
    /// <param name="table">The data.</param>
    /// <param name="shard">Which share, from 1 to <paramref name="shardCount"/>.</param>
    /// <param name="shardCount">The number of shares, at most <see cref="DiscoveryOptions.Stability"/>.</param>
    /// <param name="options">The settings, the same for every share.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The table, the share, the options or the knowledge cannot be used.</exception>
    public static StabilityShard DiscoverShard(
        Table table, int shard, int shardCount, DiscoveryOptions options, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (shard < 1 || shard > shardCount)
            throw new InvalidInputException($"There is no shard {shard}/{shardCount}: shards are numbered from 1 to their count.");
        if (shardCount > options.Stability)
            throw new InvalidInputException($"{shardCount} shards need at least as many half-samples (--stability), but there are {options.Stability}.");

        var inputs = new Inputs(table, options, progress, cancellationToken, shardCount: shardCount);
        var result = OrientAndTest(inputs, FindSkeleton, tested: true);
        return Done(inputs, Shards.Make(inputs, shard, shardCount, result, StabilityRuns.Run(inputs, shard, shardCount, FindSkeleton)));
    }

    /// <summary>Joins all the shares of an analysis into the result that one call of <see cref="Discover"/> gives.</summary>
    /// <param name="shards">Each share once, in any order.</param>
    /// <exception cref="InvalidInputException">A share is missing, repeated, incomplete, or from other data or options. The message says which to rerun.</exception>
    public static DiscoveryResult Merge(IEnumerable<StabilityShard> shards)
    {
        ArgumentNullException.ThrowIfNull(shards);
        return Shards.Merge([.. shards]);
    }

    private static NumberedDag FindSkeleton(Analysis analysis)
    {
        analysis.Workers.Meter.Begin("Testing independences", 0.2);
        var links = analysis.TestIndependences();
        analysis.Workers.Meter.Begin("Repairing the skeleton", 0.8);
        return analysis.Mend(links);
    }

    private static DiscoveryResult OrientAndTest(Inputs inputs, Func<Analysis, NumberedDag> skeletonOf, bool tested)
    {
        StabilityRuns.CheckRows(inputs);
        var skeleton = skeletonOf(inputs.Analysis);

        inputs.Meter.Begin("Orienting", 0.97);
        var orienter = inputs.Analysis.OrienterFrom(skeleton);
        var oriented = orienter.Orient();

        inputs.Meter.Begin("Testing directions", 1);
        var tests = DirectionTests.Run(inputs.Analysis, oriented);
        return Summaries.Result(inputs, orienter, oriented, tests, tested);
    }

    private static DiscoveryResult WithStability(Inputs inputs, DiscoveryResult result, Func<Analysis, NumberedDag> skeletonOf) =>
        Done(inputs, inputs.Options.Stability == 0 ? result : StabilityRuns.AddTo(result, StabilityRuns.Run(inputs, 1, 1, skeletonOf)));

    private static T Done<T>(Inputs inputs, T result)
    {
        inputs.Meter.Finish();
        return result;
    }
}
