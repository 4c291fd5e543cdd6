using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;
using Divot.Graph.Intake;
using Divot.Graph.Pipeline;
using Divot.Graph.Scoring;
using Divot.Graph.Settings;
using Divot.Graph.Significance;

namespace Divot.Graph.Reporting;

/// <summary>Writes up what the stages found, in the user's names and column order.</summary>
internal static class Summaries
{
    public static DiscoveryResult Result(
        PreparedInput input, OrientedSkeleton graph, DirectionTest?[] tests, bool linksFound)
    {
        var (options, scores, best) = (input.Options, graph.Scores, graph.Best);
        var closest = tests.Where((_, i) => best.Rivals[i] is not null).MinBy(test => test!.Margin);
        var edges = Edges(input, graph, tests);
        var (top, topProven) = graph.Orienter.Top(best, options.Top);
        RankedGraph Ranked(NumberedDag dag) => new()
        {
            Score = scores.ScoreOf(dag),
            Reversed = input.Names.ToGraphEdges(dag.Edges().FindAll(edge => !best.Dag.Has(edge))),
        };

        return new DiscoveryResult
        {
            Variables = input.Names.All,
            Edges = edges,
            Interventions = [.. graph.Problem.Targets.OrderBy(target => target.Experiment, StringComparer.Ordinal)
                .ThenBy(target => Array.IndexOf(input.Names.All, target.Target))],
            NextExperiment = NextExperiment(edges),
            HiddenCauses = HiddenCauseSummaries.Of(input, graph.Skeleton, best.Dag),
            Modules = Modules(input, graph.Scores, best.Dag),
            Score = scores.ScoreOf(best.Dag),
            Exact = best.Exact,
            PValue = closest?.PValue,
            Rival = closest is null ? null : Ranked(closest.Rival),
            Top = top.ConvertAll(proposal => Ranked(proposal.Dag)),
            Data = input.Data,
            Settings = new RunSettings
            {
                Score = OptionChecks.ScoreName(options),
                Test = linksFound ? OptionChecks.TestName(options) : null,
                Alpha = options.Alpha,
                Level = options.Level,
                Bootstrap = OptionChecks.Resamples(options),
                Seed = options.Seed,
            },
            Warnings = [.. input.Warnings, .. TargetWarning(graph.Problem), .. SearchWarning(topProven),
                .. PaperTestWarning(options)],
        };
    }

    public static SkeletonResult Skeleton(PreparedInput input, Skeleton skeleton) => new()
    {
        Variables = input.Names.All,
        Edges = input.Names.ToGraphEdges(skeleton.Start.Edges(), directed: false),
        HiddenCauses = HiddenCauseSummaries.Of(input, skeleton, skeleton.Start),
        Data = input.Data,
        Warnings = input.Warnings,
    };

    public static PairResult Pair(PreparedInput input, OrientedSkeleton graph, DirectionTest? test, double independence)
    {
        var edge = graph.Best.Edges[0];
        var verdict = Verdict(input.Options, test, independence);
        return new PairResult
        {
            Cause = input.Names[edge.From],
            Effect = input.Names[edge.To],
            Verdict = verdict,
            UndecidedReason = verdict == PairVerdict.Undecided ? test?.Reason : null,
            PValue = test?.PValue,
            IndependencePValue = independence,
            Margin = test?.Margin ?? 0,
            PoorFit = GoodnessOfFit.IsPoor(graph.Scores.Transport[edge.To, [edge.From]]),
            Data = input.Data,
            Warnings = [.. input.Warnings, .. PaperTestWarning(input.Options)],
        };
    }

    public static ModuleSummary[] Modules(PreparedInput input, ModuleScores scores, NumberedDag dag) =>
        input.Problem.Workers.Map(
            input.Names.InTableOrder.Length, place => Module(input, scores, dag, input.Names.InTableOrder[place]));

    private static ModuleSummary Module(PreparedInput input, ModuleScores scores, NumberedDag dag, int child)
    {
        ModuleFit fit = scores.Orienting[child, dag[child]], transport = scores.Transport[child, dag[child]];
        var terms = fit.Terms;
        double otherDivergence = input.Options.CustomScore is null ? fit.Score : 0;
        double prior = scores.PriorCost(child, dag[child]) / input.Problem.Table.Rows;
        return new ModuleSummary
        {
            Variable = input.Names[child],
            Parents = input.Names.Of(dag[child]),
            Class = terms.Class,
            Score = fit.Score + prior,
            Entropy = scores.TransportOrients
                ? fit.Score - terms.LogVolume - terms.Complexity - terms.DivergenceTerm
                : 0,
            LogVolume = terms.LogVolume,
            Complexity = terms.Complexity + prior,
            Divergence = scores.TransportOrients ? terms.Excess : otherDivergence,
            FitPValue = transport.Terms.Divergence?.PValue,
            PoorFit = GoodnessOfFit.IsPoor(transport),
            RowsUsed = fit.RowsUsed,
        };
    }

    private static CausalEdge[] Edges(PreparedInput input, OrientedSkeleton graph, DirectionTest?[] tests)
    {
        var (scores, dag, workers) = (graph.Scores, graph.Best.Dag, input.Problem.Workers);
        var fitted = workers.Map(dag.Count, child =>
            dag[child].Length == 0 ? null : FittedModule.Of(graph.Problem.Table, scores.Fitter, child, dag[child]));
        bool[] ruledOut = Confounding.RuledOut(graph, tests);
        HashSet<string> targets = [.. graph.Problem.Targets.Select(target => target.Target)];
        bool IsTarget(int variable) => targets.Contains(graph.Problem.Table.Columns[variable].Name);
        int[] order = input.Names.DisplayOrder(graph.Best.Edges);
        return workers.Map(order.Length, i =>
        {
            var (edge, test) = (graph.Best.Edges[order[i]], tests[order[i]]);
            return EdgeDescription.Describe(scores, dag, edge, fitted[edge.To]) with
            {
                Decided = test is null || test.AdjustedPValue <= input.Options.Level,
                UndecidedReason = test?.Reason,
                PValue = test?.PValue,
                AdjustedPValue = test?.AdjustedPValue,
                Margin = test?.Margin,
                HiddenCauseRuledOut = ruledOut[order[i]],
                RestsOnExperiment = test is { Reason: null } && edge.From < graph.Problem.Table.Observed
                    && (IsTarget(edge.From) || IsTarget(edge.To)),
                FixedByKnowledge = test is null,
                PoorFit = GoodnessOfFit.IsPoor(scores.Transport[edge.To, dag[edge.To]]),
            };
        });
    }

    /// <summary>
    /// Setting a column shows the direction of each of its links. Among equals, the stronger links count.
    /// </summary>
    private static string? NextExperiment(CausalEdge[] edges) => edges
        .Where(edge => edge is { Decided: false, Lag: 0, UndecidedReason: not UndecidedReason.ByConstruction })
        .SelectMany(edge => new[] { (Name: edge.Cause, edge.Strength), (Name: edge.Effect, edge.Strength) })
        .GroupBy(end => end.Name)
        .MaxBy(ends => (ends.Count(), ends.Sum(end => end.Strength)))?.Key;

    private static PairVerdict Verdict(DiscoveryOptions options, DirectionTest? test, double independence)
    {
        bool directed = test is null || test.PValue <= options.Level;
        if (options.Significance == SignificanceMethod.PaperTTest)
            return directed ? PairVerdict.Directed : PairVerdict.Independent;
        if (independence > options.Alpha)
            return PairVerdict.Independent;
        return directed ? PairVerdict.Directed : PairVerdict.Undecided;
    }

    private static string[] TargetWarning(Problem problem)
    {
        string[] further = [.. problem.Targets.Except(problem.Options.Targets ?? problem.Targets)
            .Select(found => $"{Wording.Quote(found.Target)} in {Wording.Quote(found.Experiment)}")];
        return further.Length == 0
            ? []
            : [$"The experiments change more than their targets, and these are fitted apart too:"
                + $" {Wording.List(further)}."];
    }

    private static string[] SearchWarning(bool topProven) => topProven
        ? []
        : ["The list of best graphs holds the best that the search found; it is not proven to be complete."];

    private static string[] PaperTestWarning(DiscoveryOptions options) =>
        options.Significance == SignificanceMethod.PaperTTest
            ? ["The paper's t-test often announces a direction where there is none."
                + " Do not read its p-values as error rates."]
            : [];
}
