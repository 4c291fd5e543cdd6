using Divot.Graph.Confidence;
using Divot.Graph.Graphs;
using Divot.Graph.HiddenCauses;
using Divot.Graph.Indexing;
using Divot.Graph.Intake;
using Divot.Graph.Problems;
using Divot.Graph.Reporting;
using Divot.Graph.Revision;
using Divot.Graph.Skeletons;
using Divot.Graph.Stability;

namespace Divot.Graph;

/// <summary>
/// The front door: from a table to a causal graph. Every method may be called from several threads at once, and gives
/// the same answer for the same data whatever its names, its units and the order of its columns, and of its rows unless
/// they depend on their neighbours.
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
        Table table,
        DiscoveryOptions? options = null,
        IProgress<DiscoveryProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var input = PreparationStage.Prepare(table, options, progress, cancellationToken);
        var result = Analyse(input, SkeletonStage.Find, linksFound: true);
        return Done(input, StabilityRuns.AddAll(input, result, SkeletonStage.Find));
    }

    /// <summary>Orients a given skeleton, which is kept as it is, and tests every direction.</summary>
    /// <param name="table">The data.</param>
    /// <param name="skeleton">The links. Any directions that they have are ignored.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The table, the skeleton, the options or the knowledge cannot be used.
    /// </exception>
    public static DiscoveryResult Orient(
        Table table,
        CausalGraph skeleton,
        DiscoveryOptions? options = null,
        IProgress<DiscoveryProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(skeleton);
        var input = PreparationStage.Prepare(table, options, progress, cancellationToken, graph: skeleton);
        var links = input.Names.ToLinks(skeleton, "skeleton", keepDirections: false);
        var declared = input.Names.HiddenCausesOf(skeleton, "skeleton");
        Skeleton Given(Problem problem) => HiddenCauseStage.Given(SkeletonStage.Given(problem, links), declared);
        var result = Analyse(input, Given, linksFound: false);
        return Done(input, StabilityRuns.AddAll(input, result, Given));
    }

    /// <summary>
    /// Corrects a result. It keeps the links, the settings and the earlier knowledge, and solves the directions again
    /// where more knowledge bears on them. <see cref="DiscoveryResult.Changes"/> says what moved, and why.
    /// </summary>
    /// <param name="table">The data that the result was found on.</param>
    /// <param name="result">The result.</param>
    /// <param name="options">
    /// The further knowledge, the threads, and any custom score that the result was found with.
    /// </param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The table is another, or the knowledge cannot be used.</exception>
    public static DiscoveryResult Revise(
        Table table,
        DiscoveryResult result,
        DiscoveryOptions options,
        IProgress<DiscoveryProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(options);
        return new Reviser(table, result, options, progress, cancellationToken).With(options.Knowledge);
    }

    /// <summary>Finds which columns are linked: the skeleton that <see cref="Discover"/> orients.</summary>
    /// <param name="table">The data.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The table, the options or the knowledge cannot be used.</exception>
    public static SkeletonResult FindSkeleton(
        Table table,
        DiscoveryOptions? options = null,
        IProgress<DiscoveryProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var input = PreparationStage.Prepare(table, options, progress, cancellationToken);
        return Done(input, Summaries.Skeleton(input, SkeletonStage.Links(input.Problem)));
    }

    /// <summary>Says which of two columns causes the other, if the data can tell.</summary>
    /// <param name="table">A table with exactly two usable columns.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The table, the options or the knowledge cannot be used.</exception>
    public static PairResult OrientPair(
        Table table,
        DiscoveryOptions? options = null,
        IProgress<DiscoveryProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var input = PreparationStage.Prepare(table, options, progress, cancellationToken, isPair: true);
        var findings = Findings.Of(SkeletonStage.Given(input.Problem, [new Link(0, 1)]));
        int[] companions = input.Problem.Table.HeldFixed(0, [1]).Without(1);
        double independence = Math.Exp(input.Problem.CreateTester().LogPValue(0, 1, companions));
        return Done(input, Summaries.Pair(input, findings, independence));
    }

    /// <summary>
    /// Tests a graph that someone drew: each module's fit, the independences that it implies, and each edge against its
    /// reversal.
    /// </summary>
    /// <param name="table">The data.</param>
    /// <param name="graph">An acyclic graph with every edge directed.</param>
    /// <param name="options">
    /// The settings; null for the defaults. Knowledge has no effect: the data alone judges.
    /// </param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The table, the graph or the options cannot be used.</exception>
    public static CheckResult Check(
        Table table,
        CausalGraph graph,
        DiscoveryOptions? options = null,
        IProgress<DiscoveryProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var input = PreparationStage.Prepare(
            table,
            (options ?? new DiscoveryOptions()) with { Knowledge = Knowledge.None },
            progress,
            cancellationToken,
            graph: graph);
        return Done(input, GraphCheck.Run(input, graph));
    }

    /// <summary>
    /// Does <see cref="Discover"/> with one share of its stability runs, for <see cref="Merge"/> to join with the
    /// others.
    /// </summary>
    /// <param name="table">The data.</param>
    /// <param name="shard">Which share, from 1 to <paramref name="shardCount"/>.</param>
    /// <param name="shardCount">The number of shares, at most <see cref="DiscoveryOptions.Stability"/>.</param>
    /// <param name="options">The settings, the same for every share.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The table, the share, the options or the knowledge cannot be used.
    /// </exception>
    public static StabilityShard DiscoverShard(
        Table table,
        int shard,
        int shardCount,
        DiscoveryOptions options,
        IProgress<DiscoveryProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (shard < 1 || shard > shardCount)
        {
            throw new InvalidInputException(
                $"There is no shard {shard}/{shardCount}: shards are numbered from 1 to their count.");
        }

        if (shardCount > options.Stability)
        {
            throw new InvalidInputException(
                $"{shardCount} shards need at least as many half-samples (--stability),"
                + $" but there are {options.Stability}.");
        }

        var input = PreparationStage.Prepare(table, options, progress, cancellationToken, shardCount: shardCount);
        var result = Analyse(input, SkeletonStage.Find, linksFound: true);
        var runs = StabilityRuns.Run(input, shard, shardCount, SkeletonStage.Find);
        return Done(input, Shards.Make(input, shard, shardCount, result, runs));
    }

    /// <summary>
    /// Joins all the shares of an analysis into the result that one call of <see cref="Discover"/> gives.
    /// </summary>
    /// <param name="shards">Each share once, in any order.</param>
    /// <exception cref="InvalidInputException">
    /// A share is missing, repeated, incomplete, or from other data or options. The message says which to rerun.
    /// </exception>
    public static DiscoveryResult Merge(IEnumerable<StabilityShard> shards)
    {
        ArgumentNullException.ThrowIfNull(shards);
        return Shards.Merge([.. shards]);
    }

    private static DiscoveryResult Analyse(PreparedInput input, Func<Problem, Skeleton> skeletonOf, bool linksFound)
    {
        StabilityRuns.CheckRows(input);
        return Summaries.Result(input, Findings.Of(skeletonOf(input.Problem)), linksFound);
    }

    private static T Done<T>(PreparedInput input, T result)
    {
        input.Meter.Finish();
        return result;
    }
}
