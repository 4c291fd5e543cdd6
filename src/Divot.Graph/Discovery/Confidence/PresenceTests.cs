using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;
using Divot.Graph.Screening;
using Divot.Graph.Settings;
using Divot.Graph.Significance;

namespace Divot.Graph.Confidence;

/// <summary>A lagged edge, set against the graph without it.</summary>
/// <param name="Edge">The edge.</param>
/// <param name="IsOwnPast">Whether it joins a column to its own past.</param>
/// <param name="Gain">How much worse that graph scores, in nats per row.</param>
/// <param name="PValue">The p-value of "both score alike".</param>
/// <param name="Clues">Whether it is real, by <see cref="LagClue"/>.</param>
internal sealed record PresenceTest(Link Edge, bool IsOwnPast, double Gain, double PValue, double[] Clues);

/// <summary>Time gives a lagged edge its direction, so what is tested is whether it is there at all.</summary>
internal static class PresenceTests
{
    /// <summary>A series wanders if its present correlates this well with a past value.</summary>
    private const double WanderingCorrelation = 0.9;

    /// <summary>Such a series gains about this many nats more by chance, as in the Dickey-Fuller law.</summary>
    private const double WanderingNats = 3;

    /// <summary>Beyond this many standard errors, what is left of the doubt is not chance.</summary>
    private const double SureErrors = 6;

    /// <summary>A gain counts in full up to about this many nats per row, and by its logarithm beyond.</summary>
    private const double SmallGain = 0.01;

    /// <summary>A test for each lagged edge that knowledge does not require.</summary>
    public static PresenceTest[] Run(Skeleton skeleton, NumberedDag dag)
    {
        var ((table, rules, options, workers, _), modules) = (skeleton.Problem, skeleton.Scores.Transport);
        var edges = dag.Edges().FindAll(edge =>
            table.Columns[edge.From].Role == ColumnRole.Past && !rules.Requires(edge.From, edge.To));
        var rivals = edges.ConvertAll(edge =>
            new Rival(dag.Without(edge), -WanderingGain(table, edge.From)));
        Lead[] leads = RowBootstrap.Leads(modules, dag, rivals, OptionChecks.Resamples(options), options.Seed, workers);
        return Array.ConvertAll(Indices.Below(edges.Count), i =>
        {
            var (past, effect) = edges[i];
            int present = PresentOf(table, past);
            double gain = modules[effect, rivals[i].Dag[effect]].Score - modules[effect, dag[effect]].Score;
            double Value(LagClue clue) => clue switch
            {
                LagClue.Constant => 1,
                LagClue.Errors => Math.Min(SureErrors, leads[i].Errors),
                LagClue.Gain => Math.Asinh(gain / SmallGain),
                LagClue.OwnPast => present == effect ? 1 : 0,
                LagClue.HiddenCauses => dag[effect].Any(v => table.Columns[v].Role == ColumnRole.Hidden) ? 1 : 0,
                LagClue.SameTime => dag[effect].Has(present) || dag[present].Has(effect) ? 1 : 0,
                _ => Math.Log(dag[effect].Count(v => v < table.Named)),
            };
            double[] clues = Array.ConvertAll(Enum.GetValues<LagClue>(), Value);
            return new PresenceTest(edges[i], present == effect, gain, leads[i].PValue, clues);
        });
    }

    private static int PresentOf(PreparedTable table, int past) =>
        Array.FindIndex(table.Columns, column => column.Name == table.Columns[past].Source.Origin);

    /// <summary>The nats that a past value gains by chance alone, beyond what the bootstrap allows for.</summary>
    private static double WanderingGain(PreparedTable table, int past)
    {
        double spread = 0, products = 0;
        foreach (var (now, before) in table.Columns[PresentOf(table, past)].Values.Zip(table.Columns[past].Values))
        {
            if (!float.IsNaN(now * before))
                (spread, products) = (spread + now * now, products + now * before);
        }

        return Math.Abs(products) > WanderingCorrelation * spread ? WanderingNats : 0;
    }
}
