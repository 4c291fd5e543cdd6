using Divot.Graph.Confidence;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Intake;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;
using Divot.Graph.Reporting;
using Divot.Graph.Screening;

namespace Divot.Graph.Stability;

/// <summary>Runs the search again on half-samples, and tallies how often each edge comes back.</summary>
internal static class StabilityRuns
{
    /// <summary>A half-sample needs as many rows as a table does.</summary>
    private const int LeastRows = 2 * TableScreening.MinimumRows;

    public static void CheckRows(PreparedInput input)
    {
        if (input.Options.Stability > 0 && input.Problem.Table.Rows < LeastRows)
        {
            throw new InvalidInputException(
                $"Stability runs halve the table and need at least {LeastRows} rows,"
                + $" but it has {input.Problem.Table.Rows}.");
        }
    }

    /// <summary>
    /// The graphs of one share of the half-samples. Each takes whole clusters, without replacement, since duplicate
    /// rows break spacings and leave-one-out residuals, from a stream of its own, so it is the same in whichever share
    /// it falls.
    /// </summary>
    public static StabilityRun[] Run(PreparedInput input, int shard, int shardCount, Func<Problem, Skeleton> skeletonOf)
    {
        var whole = input.Problem;
        int[] replicates = Indices.Where(input.Options.Stability, replicate => replicate % shardCount == shard - 1);
        input.Meter.Begin("Running half-samples", double.PositiveInfinity);
        return whole.Workers.Map(replicates.Length, i =>
        {
            var random = RandomStream.For(input.Options.Seed, StreamPurpose.HalfSample, replicates[i]);
            var half = whole.On(whole.Table.SelectRows(Half(whole.Table, random)));
            var graph = Findings.Of(skeletonOf(half)).Graph;
            var causes = HiddenCauseSummaries.Of(input, graph.Skeleton, graph.Best.Dag);
            return new StabilityRun(
                replicates[i],
                input.Names.ToGraphEdges(graph.Best.Edges),
                Array.ConvertAll(causes, cause => cause with { Values = [] }));
        }, shareOfStage: 1);
    }

    /// <summary>The result with the figures of all the half-samples that the options ask for, if any.</summary>
    public static DiscoveryResult AddAll(
        PreparedInput input, DiscoveryResult result, Func<Problem, Skeleton> skeletonOf) =>
        input.Options.Stability == 0 ? result : AddTo(result, Run(input, shard: 1, shardCount: 1, skeletonOf));

    public static DiscoveryResult AddTo(DiscoveryResult result, IReadOnlyList<StabilityRun> runs)
    {
        var counts = runs.SelectMany(run => run.Edges).CountBy(edge => (edge.From, edge.To)).ToDictionary();
        var best = result.Edges.Select(edge => (edge.Source, edge.Effect)).ToHashSet();
        var places = result.Variables.Index().ToDictionary(variable => variable.Item, variable => variable.Index);

        StableEdge? Tally(string cause, string effect)
        {
            double along = counts.GetValueOrDefault((cause, effect));
            double present = along + counts.GetValueOrDefault((effect, cause));
            return present == 0
                ? null
                : new StableEdge
                {
                    Cause = cause,
                    Effect = effect,
                    Presence = present / runs.Count,
                    Agreement = along / present,
                };
        }

        bool IsListedThisWay(StableEdge edge)
        {
            if (best.Contains((edge.Cause, edge.Effect)) || best.Contains((edge.Effect, edge.Cause)))
                return best.Contains((edge.Cause, edge.Effect));
            return edge.Agreement == 0.5 ? places[edge.Cause] < places[edge.Effect] : edge.Agreement > 0.5;
        }

        CausalEdge WithTally(CausalEdge edge) => Tally(edge.Source, edge.Effect) is { } tally
            ? edge with { Presence = tally.Presence, Agreement = tally.Agreement }
            : edge with { Presence = 0 };

        var edges = counts.Keys.Union(best)
            .Select(edge => Tally(edge.Item1, edge.Item2))
            .OfType<StableEdge>()
            .Where(IsListedThisWay)
            .OrderByDescending(edge => edge.Presence)
            .ThenBy(edge => places.GetValueOrDefault(edge.Cause, places.Count))
            .ThenBy(edge => edge.Cause, StringComparer.Ordinal)
            .ThenBy(edge => places[edge.Effect]);
        return result with
        {
            Edges = [.. result.Edges.Select(WithTally)],
            HiddenCauses = [.. result.HiddenCauses.Select(cause => cause with
            {
                Presence = runs.Count(run =>
                    run.HiddenCauses.Any(other => AreAlike(cause, other))) / (double)runs.Count,
            })],
            Stability = new StabilitySummary { Replicates = runs.Count, Edges = [.. edges] },
        };
    }

    private static bool AreAlike(HiddenCause a, HiddenCause b) =>
        2 * a.Effects.Intersect(b.Effects).Count() > Math.Max(a.Effects.Count, b.Effects.Count);

    /// <summary>The rows of half of the clusters, in a random order.</summary>
    private static int[] Half(PreparedTable table, RandomStream random)
    {
        int[][] clusters = ValueRuns.Of(Array.ConvertAll(table.Clusters(), cluster => (double)cluster));
        random.Shuffle(clusters.AsSpan());
        int[] half = [.. clusters[..(clusters.Length / 2)].SelectMany(rows => rows)];
        random.Shuffle(half.AsSpan());
        return half;
    }
}
