using Divot.Graph.Constraints;
using Divot.Graph.Graphs;
using Divot.Graph.Orientation;
using Divot.Graph.Preparation;
using Divot.Graph.Scoring;

namespace Divot.Graph.Confidence;

/// <summary>The graph that all the evidence favours.</summary>
/// <param name="Graph">That graph.</param>
/// <param name="Beliefs">For each link that could point either way, the belief in each direction.</param>
/// <param name="Charge">The nats that a module pays for arrows against the beliefs, beside its score.</param>
internal sealed record ChosenGraph(OrientedSkeleton Graph, Dictionary<Link, Belief> Beliefs, ModuleCost Charge)
{
    /// <summary>A graph's score and charges, per row.</summary>
    public double ScoreOf(NumberedDag dag) => Enumerable.Range(0, dag.Count).Sum(child =>
        Graph.Scores.Orienting.Cost(child, dag[child]) + Charge(child, dag[child])) / Graph.Problem.Table.Rows;
}

/// <summary>
/// Weighs the evidence on each link, and orients the skeleton again with a charge on every arrow that is the less
/// likely one. The search keeps the graph acyclic and within the knowledge, and the score keeps it from making
/// colliders that the data rejects.
/// </summary>
internal static class ChoiceStage
{
    /// <summary>The score's evidence is strong from this many standard errors.</summary>
    private const double StrongErrors = 6;

    /// <summary>And this many nats per row, since a long table makes any trifle significant.</summary>
    private const double StrongMargin = 0.1;

    /// <summary>The nats per row for an arrow that must not be drawn: more than any other charges come to.</summary>
    private const double Prohibitive = 100;

    public static ChosenGraph Choose(Evidence evidence, ConfidenceModel model)
    {
        var (graph, table) = (evidence.Graph, evidence.Graph.Problem.Table);
        Dictionary<Link, Belief> beliefs = [];
        Dictionary<Link, double> charges = [];
        foreach (var edge in evidence.Edges)
        {
            var belief = BeliefIn(edge, table, model);
            (beliefs[edge.Edge], beliefs[edge.Edge.Reversed]) = (belief, belief.Reversed);
            double lean = Lean(edge, belief, table);
            charges[lean < 0 ? edge.Edge : edge.Edge.Reversed] = Math.Abs(lean) * table.Rows;
        }

        // A revision keeps the arrows that it has not tested again as they were drawn.
        List<Link> kept = [.. graph.Skeleton.Kept.Where(pair => graph.Best.Dag.Has(pair.Key)).Select(pair =>
            table.Columns[pair.Key.To].Name == pair.Value.Effect ? pair.Key : pair.Key.Reversed)];
        bool isChosen = graph.Best.Edges.TrueForAll(edge => charges.GetValueOrDefault(edge) == 0)
            && kept.TrueForAll(graph.Best.Dag.Has);
        if (!graph.Scores.TransportOrients || isChosen)
            return new ChosenGraph(graph, beliefs, (_, _) => 0);

        double Charge(int child, int[] parents)
        {
            double sum = 0;
            foreach (int parent in parents)
                sum += charges.GetValueOrDefault(new Link(parent, child));
            return sum;
        }

        var rules = graph.Problem.Rules;
        rules = kept.Count == 0 ? rules : rules.With([], kept.Select(edge => (edge.To, edge.From)));
        var start = graph.Skeleton with
        {
            Problem = graph.Problem with { Rules = rules },
            Start = Likeliest(graph.Best, charges, rules),
        };
        return new ChosenGraph(OrientationStage.Reorient(start, Charge), beliefs, Charge);
    }

    private static bool IsStrong(ScoredEdge edge) => edge is { Errors: >= StrongErrors, Margin: >= StrongMargin };

    private static Belief BeliefIn(EvidencedEdge edge, PreparedTable table, ConfidenceModel model)
    {
        var belief = model.Weigh(edge.Clues);
        if (edge.RestsOnExperiment && belief.For == ArrowEvidence.Fit)
            belief = belief with { For = ArrowEvidence.Experiment };
        return belief switch
        {
            _ when table.AreTiedByConstruction(edge.Edge.From, edge.Edge.To) =>
                belief with { Chance = 0.5, Parts = [] },
            _ when IsStrong(edge.Scored) && belief.Chance < 0.5 =>
                belief with { Chance = 0.5, Parts = [belief.Parts[0] + 0.5 - belief.Chance, .. belief.Parts[1..]] },
            _ => belief,
        };
    }

    /// <summary>
    /// The nats per row by which an arrow is favoured: its log odds, as far as the score is not to be trusted. A
    /// skipped answer does not cause the question that gates it, nor a computed column its source.
    /// </summary>
    private static double Lean(EvidencedEdge edge, Belief belief, PreparedTable table)
    {
        PreparedColumn cause = table.Columns[edge.Edge.From], effect = table.Columns[edge.Edge.To];
        if (cause.Source.Follows(effect.Source))
            return -Prohibitive;
        if (effect.Source.Follows(cause.Source) || IsStrong(edge.Scored))
            return Prohibitive;
        return belief.Trust == 1 ? 0 : (1 - belief.Trust) * Math.Log(belief.Chance / (1 - belief.Chance));
    }

    /// <summary>The edges that are not in question, and then the others the likelier way, the surest first.</summary>
    private static NumberedDag Likeliest(Oriented best, Dictionary<Link, double> charges, EdgeRules rules)
    {
        double Lean(Link edge) => edge switch
        {
            _ when !rules.Allows(edge.From, edge.To) => double.NegativeInfinity,
            _ when !rules.Allows(edge.To, edge.From) => double.PositiveInfinity,
            _ when charges.TryGetValue(edge, out double charge) => -charge,
            _ => charges.GetValueOrDefault(edge.Reversed, double.PositiveInfinity),
        };
        var surestFirst = best.Edges.OrderByDescending(edge => Math.Abs(Lean(edge)));
        return NumberedDag.Acyclic(best.Dag.Count, surestFirst.Select(edge => Lean(edge) < 0 ? edge.Reversed : edge));
    }
}
