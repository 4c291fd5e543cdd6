using Divot.Graph.Diagnostics;
using Divot.Graph.Effects;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;
using Divot.Graph.Rows;

namespace Divot.Graph.Models;

/// <summary>
/// Estimates the mean outcomes of one question, under the graph and under its undecided edges' reversals.
/// </summary>
internal sealed class Estimator(FittedGraph graph, Question question, CancellationToken cancellation)
{
    /// <summary>Overlap is poor if this share of the rows has no counterpart.</summary>
    public const double PoorShare = 0.05;

    private readonly Dictionary<int[], MeanOutcomes> _estimates = new(new IndexSetComparer());

    /// <summary>What the graph itself says to adjust for.</summary>
    public Adjustment Adjustment => field ??= AdjustmentIn(graph.WithHidden);

    /// <summary>Refuses an outcome that has no mean.</summary>
    public static void RequireMean(PreparedColumn outcome)
    {
        if (outcome.Type == ColumnType.Categorical)
        {
            throw new InvalidInputException(
                $"The outcome {Wording.Quote(outcome.Name)} has levels without an order, and so no mean. Make a"
                + " column that says whether a row has one of them.");
        }
    }

    /// <summary>Each undecided edge whose reversal calls for another estimate, with the adjustment then.</summary>
    public IEnumerable<(Link Edge, Adjustment Other)> Sways()
    {
        int[]? set = Adjustment.HasPath ? Adjustment.ForTotal() : null;
        foreach (var edge in graph.Undecided)
        {
            var turned =
                graph.WithHidden.WaysToReverse(edge).Find(way => way.TrueForAll(graph.Confidences.ContainsKey));
            var other = AdjustmentIn(graph.WithHidden.Reversing(turned ?? []));
            bool isSame =
                other.HasPath == Adjustment.HasPath && (!other.HasPath || (set is not null && other.Suffices(set)));
            if (!isSame)
                yield return (edge, other);
        }
    }

    /// <summary>An estimate in the outcome's units, with an interval that misses so often.</summary>
    public Interval InUserUnits(Estimated estimated, double centre = 0, double misses = 0.05)
    {
        double scale = graph.Table.Columns[question.Outcome].Scale, value = centre + scale * estimated.Value;
        double errors = Tails.StudentQuantile(1 - misses / 2, Math.Max(1, estimated.Errors.Length - 1));
        double reach = errors * Math.Abs(scale) * estimated.StandardError;
        return new Interval(value, value - reach, value + reach);
    }

    public MeanOutcomes Estimate(int[] set)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_estimates.TryGetValue(set, out var known))
            return known;

        var (table, bases, treatment) = (graph.Table, graph.Skeleton.Scores.Bases, question.Treatment);
        if (!graph.Input.Screened.HasManyGroups)
        {
            int[] regressors = table.Regressors(question.Outcome, set.With(treatment)).Without(treatment);
            return _estimates[set] = MeanOutcomes.Of(table, bases, question, regressors);
        }

        // The outcome's mean in a group holds the treatment's effect. The treatment's own mean does not, and stands for
        // whatever makes groups differ in it (Mundlak 1978).
        if (table.Columns[treatment].Source.Strata is not null)
            return _estimates[set] = MeanOutcomes.Of(table, bases, question, set);
        var means = GroupMeans(table, treatment);
        return _estimates[set] = MeanOutcomes.Of(
            table.Adding([means]), [.. bases, ParentBasis.Of(means, null)], question, set.With(table.Count));
    }

    private static PreparedColumn GroupMeans(PreparedTable table, int variable)
    {
        double[] values = Companions.AsNumbers(table.Columns[variable].Source);
        int[] clusters = table.Clusters();
        var means = clusters.Zip(table.SourceRows)
            .Where(row => !double.IsNaN(values[row.Second]))
            .GroupBy(row => row.First, row => values[row.Second])
            .ToDictionary(group => group.Key, group => group.Average());
        var source = Companions.ForAll("(group mean)", ColumnType.Continuous, []);
        return TablePreparation.Added(table, source, Array.ConvertAll(clusters, means.GetValueOrDefault));
    }

    private Adjustment AdjustmentIn(NumberedDag dag) =>
        new(dag, v => graph.IsKnown(v, question.Treatment, question.Outcome), question.Treatment, question.Outcome);
}
