using Divot.Graph.Graphs;
using Divot.Graph.Numerics;

namespace Divot.Graph.Confidence;

/// <summary>What is said of one edge of the chosen graph.</summary>
/// <param name="Margin">How much worse its rival scores, in nats per row; negative if that scores better.</param>
/// <param name="PValue">The p-value of "its rival scores as well".</param>
/// <param name="Confidence">The chance that it is right.</param>
/// <param name="Evidence">What counts most for it.</param>
internal sealed record Verdict(double Margin, double PValue, double Confidence, ArrowEvidence Evidence)
{
    /// <summary>The p-value adjusted for testing every edge, or the chance of being wrong if that is larger.</summary>
    public double AdjustedPValue { get; init; }

    /// <summary>Why it is undecided, if it is.</summary>
    public UndecidedReason? Reason { get; init; }

    public Weighing? Weighing { get; init; }
}

/// <summary>Decides the edges that both pass their test and have the confidence.</summary>
internal static class Verdicts
{
    /// <summary>Below this confidence no evidence is worth naming.</summary>
    private const double LeastNamed = 0.6;

    /// <summary>A verdict for each edge of the chosen graph that knowledge leaves open.</summary>
    public static Dictionary<Link, Verdict> Of(Evidence evidence, ChosenGraph choice, ConfidenceModel model)
    {
        var (graph, options) = (choice.Graph, choice.Graph.Problem.Options);

        // Edges from a column's own past are adjusted apart: they are sure, and would ease the level for the others.
        var families = PresenceTests.Run(graph.Skeleton, graph.Best.Dag)
            .GroupBy(test => test.IsOwnPast, test => Presence(test, model))
            .Append(graph.Best.Edges.Select(edge => Direction(edge, evidence, choice)).OfType<Claim>());
        var verdicts = families.SelectMany(family => Adjusted([.. family], options)).ToDictionary();
        foreach (var found in evidence.Edges)
        {
            var (edge, parts) = (found.Edge, choice.Beliefs[found.Edge].Parts);
            var weighing =
                new Weighing(parts, found.Scored.Errors, found.Scored.Margin, found.Course, found.Clues.Predicted);
            (edge, weighing) = verdicts.ContainsKey(edge) ? (edge, weighing) : (edge.Reversed, weighing.Reversed());
            if (parts.Length > 0 && verdicts.TryGetValue(edge, out var verdict))
                verdicts[edge] = verdict with { Weighing = weighing };
        }

        foreach (var (link, earlier) in graph.Skeleton.Kept.Where(kept => evidence.Graph.Best.Dag.Has(kept.Key)))
        {
            var edge = graph.Best.Dag.Has(link) ? link : link.Reversed;
            if (graph.Problem.Table.Columns[edge.To].Name == earlier.Effect && verdicts.TryGetValue(edge, out var anew))
                verdicts[edge] = AsStored(earlier, anew);
        }

        return verdicts;
    }

    /// <summary>A result from before there was a confidence gets one, and is then decided as any other.</summary>
    private static Verdict AsStored(CausalEdge edge, Verdict anew) =>
        edge is { Confidence: { } confidence, PValue: { } p, AdjustedPValue: { } adjusted }
            ? new Verdict(edge.Margin ?? 0, p, confidence, edge.Evidence ?? anew.Evidence)
            {
                AdjustedPValue = adjusted,
                Reason = edge.Decided ? null : edge.UndecidedReason ?? UndecidedReason.CloseScores,
                Weighing = edge.Weighing,
            }
            : anew;

    private static Claim Presence(PresenceTest test, ConfidenceModel model) => new(
        test.Edge,
        new Verdict(test.Gain, test.PValue, model.ChanceOfLag(test.Clues), ArrowEvidence.Time),
        UndecidedReason.WeakLink);

    private static Claim? Direction(Link edge, Evidence evidence, ChosenGraph choice)
    {
        var problem = choice.Graph.Problem;
        bool isConfounded = problem.Confounded.Any(link => link.Undirected == edge.Undirected);
        if (!choice.Beliefs.TryGetValue(edge, out var belief))
        {
            bool isOpen = isConfounded && problem.Rules.Allows(edge.To, edge.From);
            var untested = new Verdict(0, 1, 0.5, ArrowEvidence.None);
            return isOpen ? new Claim(edge, untested, UndecidedReason.HiddenCause) : null;
        }

        bool scoresBest = evidence.Tests.ContainsKey(edge);
        var test = evidence.Tests[scoresBest ? edge : edge.Reversed];
        var verdict = new Verdict(
            scoresBest ? test.Margin : -test.Margin,
            scoresBest ? test.Lead.PValue : 1,
            belief.Chance,
            belief.Chance < LeastNamed ? ArrowEvidence.None : belief.For);
        if (problem.Table.AreTiedByConstruction(edge.From, edge.To))
            return new Claim(edge, verdict with { PValue = 1 }, UndecidedReason.ByConstruction);
        if (isConfounded)
            return new Claim(edge, verdict with { PValue = 1 }, UndecidedReason.HiddenCause);

        bool beatsSameLinks =
            scoresBest && test.SameLinks.PValue <= Math.Min(problem.Options.Level, verdict.PValue / 2);
        return new Claim(edge, verdict, beatsSameLinks ? UndecidedReason.OtherLinks : UndecidedReason.CloseScores);
    }

    private static IEnumerable<(Link, Verdict)> Adjusted(Claim[] family, DiscoveryOptions options)
    {
        double[] tested = Tails.BenjaminiHochberg(Array.ConvertAll(family, claim => claim.Verdict.PValue));
        return family.Select((claim, i) =>
        {
            // The paper's test is there to be reproduced as it is.
            bool isPaper = options.Significance == SignificanceMethod.PaperTTest;
            double adjusted = isPaper ? tested[i] : Math.Max(tested[i], 1 - claim.Verdict.Confidence);
            UndecidedReason? reason = tested[i] > options.Level ? claim.IfItFails : UndecidedReason.LowConfidence;
            return (claim.Edge, claim.Verdict with
            {
                AdjustedPValue = adjusted,
                Reason = adjusted > options.Level ? reason : null,
            });
        });
    }

    /// <summary>A verdict that has yet to be adjusted, and the reason to give if its test then fails.</summary>
    private sealed record Claim(Link Edge, Verdict Verdict, UndecidedReason IfItFails);
}
