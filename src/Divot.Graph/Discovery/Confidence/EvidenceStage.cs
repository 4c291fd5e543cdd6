using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Orientation;
using Divot.Graph.Problems;
using Divot.Graph.Scoring;
using Divot.Graph.Screening;
using Divot.Graph.Significance;

namespace Divot.Graph.Confidence;

/// <summary>An edge as the transport score directs it, with all the evidence on that direction.</summary>
internal sealed record EvidencedEdge(ScoredEdge Scored, ArrowClues Clues, bool RestsOnExperiment, double[] Course)
{
    public Link Edge => Scored.Edge;
}

/// <summary>The orientation that scores best, and the evidence on each link that could point either way.</summary>
/// <param name="Graph">That orientation.</param>
/// <param name="Tests">The tests of its edges.</param>
/// <param name="Edges">The same links, with their clues.</param>
internal sealed record Evidence(OrientedSkeleton Graph, Dictionary<Link, DirectionTest> Tests, EvidencedEdge[] Edges);

/// <summary>Orients a skeleton by its score, tests each direction, and gathers the other clues to it.</summary>
internal static class EvidenceStage
{
    public static Evidence Gather(Skeleton skeleton)
    {
        var method = skeleton.Problem.Options.Significance;
        var graph = OrientationStage.Orient(skeleton);
        skeleton.Problem.Workers.Meter.Begin("Testing directions", Milestones.Directions);
        var tests = DirectionTests.Run(graph, method);
        if (skeleton.Scores.TransportOrients && method == SignificanceMethod.RowBootstrap)
            return new Evidence(graph, tests, Clues(graph, tests));

        // The weights were learned for the transport score, so its evidence is what counts under any other.
        var problem = skeleton.Problem with { Workers = skeleton.Problem.Workers.Nested() };
        var plain = OrientationStage.Orient(skeleton with { Problem = problem, Scores = skeleton.Scores.ByTransport });
        return new Evidence(graph, tests, Clues(plain, DirectionTests.Run(plain, SignificanceMethod.RowBootstrap)));
    }

    private static EvidencedEdge[] Clues(OrientedSkeleton graph, Dictionary<Link, DirectionTest> tests)
    {
        var ((table, _, _, workers, _), dag, modules) = (graph.Problem, graph.Best.Dag, graph.Scores.Transport);
        var open = graph.Best.Edges.FindAll(tests.ContainsKey);
        var scored = workers.Map(open.Count, i =>
        {
            var (cause, effect) = open[i];
            var test = tests[open[i]];
            ModuleCost cost = graph.Skeleton.Kept.ContainsKey(open[i]) ? graph.Scores.Moments.Cost : modules.Cost;
            double gain = (cost(effect, dag[effect].Without(cause)) - cost(effect, dag[effect])) / table.Rows;
            return new ScoredEdge(open[i], test.Lead.Errors, test.Margin, gain);
        });

        // A table that has passed for linear Gaussian has shown that it meets the assumptions. An experiment needs few.
        var finder = new ClueFinder(table, dag, scored, workers);
        int[] setRows = Array.ConvertAll(Indices.Below(table.Observed), v =>
            Indices.Where(table.Rows, row => table.StratumOf(v, row) > Strata.Usual).Length);
        return Array.ConvertAll(scored, edge =>
        {
            int rows = Math.Max(setRows[edge.Edge.From], setRows[edge.Edge.To]);
            bool holds = rows >= ModuleCache.SpareRows || graph.Scores.IsLinearGaussian;
            double[] course = tests[edge.Edge].Lead.Course ?? [];
            return new EvidencedEdge(edge, finder.For(edge, holds), RestsOnExperiment: rows > 0, course);
        });
    }
}
