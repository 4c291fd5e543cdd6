using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Intake;
using Divot.Graph.Orientation;
using Divot.Graph.Pipeline;
using Divot.Graph.Scoring;
using Divot.Graph.Settings;
using Divot.Graph.Significance;

namespace Divot.Graph.Reporting;

/// <summary>Writes up what the stages found, in the user's names and column order.</summary>
internal static class Summaries
{
    public static DiscoveryResult Result(Inputs inputs, Orienter orienter, Oriented oriented, DirectionTest?[] tests, bool tested)
    {
        var (analysis, options, dag) = (inputs.Analysis, inputs.Options, oriented.Dag);
        int[] listed = inputs.Listed(oriented.Edges);
        var edges = analysis.Workers.Map(listed.Length, i => Edge(analysis, dag, oriented.Edges[listed[i]], tests[listed[i]]));
        DirectionTest? closest = null;
        foreach (var test in tests)
            closest = closest is null || test?.Margin < closest.Margin ? test : closest;

        var (top, proven) = orienter.Top(oriented, options.Top);
        int resamples = OptionChecks.Resamples(options);
        if (!proven)
            inputs.Warnings.Add("The list of best graphs holds the best that the search found; it is not proven to be complete.");
        if (options.Significance == SignificanceMethod.RowBootstrap && 1.0 / (resamples + 1) > options.Level)
            inputs.Warnings.Add(FormattableString.Invariant($"With {resamples} resamples no p-value can reach the level {options.Level}, so the data decides no edge. Raise --bootstrap."));
        WarnOfPaperTest(inputs);

        return new DiscoveryResult
        {
            Variables = inputs.Names,
            Edges = edges,
            Modules = Modules(inputs, dag),
            Score = analysis.ScoreOf(dag),
            Exact = oriented.Exact,
            PValue = closest?.PValue,
            Rival = closest is null ? null : Ranked(inputs, dag, closest.Rival),
            Top = top.ConvertAll(graph => Ranked(inputs, dag, graph.Dag)),
            Data = inputs.Data,
            Settings = new RunSettings
            {
                Score = OptionChecks.ScoreName(options),
                Test = tested ? OptionChecks.TestName(options) : null,
                Alpha = options.Alpha,
                Level = options.Level,
                Bootstrap = resamples,
                Seed = options.Seed,
            },
            Warnings = inputs.Warnings,
        };
    }

    public static PairResult Pair(Inputs inputs, Oriented oriented, DirectionTest? test, double independence)
    {
        var (options, edge) = (inputs.Options, oriented.Edges[0]);
        bool directed = test is null || test.PValue <= options.Level;
        WarnOfPaperTest(inputs);
        return new PairResult
        {
            Cause = inputs.Name(edge.From),
            Effect = inputs.Name(edge.To),
            Verdict = options.Significance == SignificanceMethod.PaperTTest ? directed ? PairVerdict.Directed : PairVerdict.Independent
                : independence > options.Alpha ? PairVerdict.Independent
                : directed ? PairVerdict.Directed : PairVerdict.Undecided,
            PValue = test?.PValue,
            IndependencePValue = independence,
            Margin = test?.Margin ?? 0,
            PoorFit = GoodnessOfFit.IsPoor(inputs.Analysis.Transport[edge.To, [edge.From]]),
            Data = inputs.Data,
            Warnings = inputs.Warnings,
        };
    }

    public static ModuleSummary[] Modules(Inputs inputs, NumberedDag dag) => inputs.Analysis.Workers.Map(dag.Count, place =>
    {
        int child = inputs.InTableOrder[place];
        ModuleFit fit = inputs.Analysis.Modules[child, dag[child]], transport = inputs.Analysis.Transport[child, dag[child]];
        var terms = fit.Terms;
        return new ModuleSummary
        {
            Variable = inputs.Name(child),
            Parents = inputs.NamesOf(dag[child]),
            Class = terms.Class,
            Score = fit.Score,
            Entropy = ReferenceEquals(fit, transport) ? fit.Score - terms.LogVolume - terms.Complexity - terms.DivergenceTerm : 0,
            LogVolume = terms.LogVolume,
            Complexity = terms.Complexity,
            Divergence = ReferenceEquals(fit, transport) ? terms.Excess : inputs.Options.CustomScore is null ? fit.Score : 0,
            FitPValue = transport.Terms.Divergence?.PValue,
            PoorFit = GoodnessOfFit.IsPoor(transport),
            RowsUsed = fit.RowsUsed,
        };
    });

    private static CausalEdge Edge(Analysis analysis, NumberedDag dag, Link edge, DirectionTest? test) => EdgeDescription.Describe(analysis, dag, edge) with
    {
        Decided = test is null || test.AdjustedPValue <= analysis.Options.Level,
        PValue = test?.PValue,
        AdjustedPValue = test?.AdjustedPValue,
        Margin = test?.Margin,
        FixedByKnowledge = test is null,
        PoorFit = GoodnessOfFit.IsPoor(analysis.Transport[edge.To, dag[edge.To]]),
    };

    private static RankedGraph Ranked(Inputs inputs, NumberedDag winner, NumberedDag dag) =>
        new() { Score = inputs.Analysis.ScoreOf(dag), Reversed = inputs.Named(dag.Edges().FindAll(edge => !winner.Has(edge))) };

    private static void WarnOfPaperTest(Inputs inputs)
    {
        if (inputs.Options.Significance == SignificanceMethod.PaperTTest)
            inputs.Warnings.Add("The paper's t-test often announces a direction where there is none. Do not read its p-values as error rates.");
    }
}
