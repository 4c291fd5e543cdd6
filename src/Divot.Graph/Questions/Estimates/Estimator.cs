using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;
using Divot.Graph.Models;
using Divot.Graph.Preparation;

namespace Divot.Graph.Estimates;

/// <summary>Answers one question by whichever method the graph and the study's design call for.</summary>
internal sealed class Estimator(FittedGraph graph, Question question, CancellationToken cancellation)
{
    /// <summary>
    /// If all but a tenth of the rows lack a counterpart at one level or the other, nothing is compared.
    /// </summary>
    private const double NoOverlap = 0.9;

    /// <summary>What the graph itself says to adjust for.</summary>
    public Adjustment Adjustment => field ??= AdjustmentIn(graph.WithHidden);

    /// <summary>Refuses an outcome that has no mean.</summary>
    public static void RequireMean(PreparedColumn outcome)
    {
        if (outcome.Type == ColumnType.Categorical)
        {
            throw new InvalidInputException(
                $"The outcome {Wording.Quote(outcome.Name)} has levels without an order, and so no mean. Give them one"
                + " (--order), or make a column that says whether a row has one of them.");
        }
    }

    public Adjustment AdjustmentIn(NumberedDag dag) =>
        new(dag, v => graph.IsKnown(v, question.Treatment, question.Outcome), question.Treatment, question.Outcome);

    /// <summary>Each undecided edge whose reversal calls for another estimate, the least sure first.</summary>
    public IEnumerable<(Link Edge, Adjustment Other)> Sways(NumberedDag dag)
    {
        var present = AdjustmentIn(dag);
        int[]? set = present.HasPath ? present.ForTotal() : null;
        foreach (var edge in graph.Undecided.Where(dag.Has).OrderBy(edge => graph.Confidences[edge]))
        {
            var turned = dag.WaysToReverse(edge).Find(way => way.TrueForAll(graph.Confidences.ContainsKey));
            var other = AdjustmentIn(dag.Reversing(turned ?? []));
            bool isSame = other.HasPath == present.HasPath
                && (!other.HasPath || (set is null ? other.ForTotal() is null : other.Suffices(set)));
            if (!isSame)
                yield return (edge, other);
        }
    }

    public MeanOutcomes Means(int[] set) => MeanOutcomes.Of(SampleFor(new Plan(set)));

    /// <summary>
    /// The answer by the best of some plans, which is the strongest instrument; null if there are none.
    /// </summary>
    public Answer? Best(IEnumerable<Plan> plans) => plans.Select(Run).MaxBy(answer => answer.FirstStage);

    public Answer Run(Plan plan)
    {
        var sample = SampleFor(plan);
        if (plan.Instrument is { } instrument)
            return Detours.ByInstrument(sample, instrument);
        if (plan.Mediators is { } mediators)
            return Detours.ByFrontDoor(sample, mediators);
        if ((DifferenceInDifferences.Of(sample) ?? Discontinuity.Of(sample)) is { } byDesign)
            return byDesign;

        var outcomes = MeanOutcomes.Of(sample);
        return sample.HasLevels && outcomes.PoorOverlap.Take(2).Sum() > NoOverlap
            ? Discontinuity.Refusal(sample, "what is adjusted for all but settles the treatment")
            : new Answer(EffectMethod.Adjustment, sample, outcomes.Change) { Outcomes = outcomes };
    }

    private Sample SampleFor(Plan plan)
    {
        cancellation.ThrowIfCancellationRequested();
        int[] others = plan.Instrument is { } instrument ? [instrument] : plan.Mediators ?? [];
        return Sample.Of(graph, question, plan.Adjusted, others, plan.Instrument ?? question.Treatment);
    }
}
