using Divot.Graph.Confidence;
using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;
using Divot.Graph.Intake;
using Divot.Graph.Problems;
using Divot.Graph.Scoring;
using Divot.Graph.Screening;
using Divot.Graph.Significance;

namespace Divot.Graph.Reporting;

/// <summary>Writes up what the stages found, in the user's names and column order.</summary>
internal static class Summaries
{
    /// <param name="input">The table and the options.</param>
    /// <param name="findings">The graph.</param>
    /// <param name="linksFound">Whether its links were found, not given.</param>
    /// <param name="earlier">A result on the same table, whose account of unchanged modules still holds.</param>
    public static DiscoveryResult Result(
        PreparedInput input, Findings findings, bool linksFound, DiscoveryResult? earlier = null)
    {
        var (choice, verdicts) = findings;
        var (options, graph, best) = (input.Options, choice.Graph, choice.Graph.Best);

        // The graph stands only if all its arrows do, so its closest rival is the one that it beats least surely.
        var (closest, rival) = best.Edges.Zip(best.Rivals)
            .Where(edge => choice.Beliefs.ContainsKey(edge.First) && verdicts.ContainsKey(edge.First))
            .Select(edge => (Verdict: (Verdict?)verdicts[edge.First], Rival: edge.Second))
            .OrderByDescending(edge => (edge.Verdict!.PValue, edge.Rival?.Gain))
            .FirstOrDefault();
        var hidden = earlier?.HiddenCauses ?? HiddenCauseSummaries.Of(input, graph.Skeleton, best.Dag);
        var edges = Edges(input, findings, hidden, earlier);
        var (top, topProven) = graph.Orienter.Top(best, options.Top);
        RankedGraph Ranked(NumberedDag dag) => new()
        {
            Score = choice.ScoreOf(dag),
            Reversed = input.Names.ToGraphEdges(dag.Edges().FindAll(edge => !best.Dag.Has(edge))),
        };

        return new DiscoveryResult
        {
            Variables = input.Names.All,
            Edges = edges,
            Interventions = [.. graph.Problem.Targets.OrderBy(target => target.Experiment, StringComparer.Ordinal)
                .ThenBy(target => Array.IndexOf(input.Names.All, target.Target))],
            NextExperiment = NextExperiment(edges),
            Knowledge = options.Knowledge,
            HiddenCauses = hidden,
            Modules = Modules(input, choice, best.Dag),
            Score = choice.ScoreOf(best.Dag),
            Exact = best.Exact,
            PValue = closest?.PValue,
            Rival = rival is null ? null : Ranked(rival.Dag),
            Top = top.ConvertAll(proposal => Ranked(proposal.Dag)),
            Data = input.Data,
            Settings = SavedSettings.Of(input, linksFound),
            Warnings =
            [
                .. input.Warnings, .. TargetWarning(graph.Problem), .. SearchWarning(topProven),
                .. PaperTestWarning(options)
            ],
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

    public static PairResult Pair(PreparedInput input, Findings findings, double independence)
    {
        var (graph, edge) = (findings.Graph, findings.Graph.Best.Edges[0]);
        var test = findings.Verdicts.GetValueOrDefault(edge);
        var verdict = VerdictOn(input.Options, test, independence);
        return new PairResult
        {
            Cause = input.Names[edge.From],
            Effect = input.Names[edge.To],
            Verdict = verdict,
            UndecidedReason = verdict == PairVerdict.Undecided ? test?.Reason : null,
            Confidence = test?.Confidence ?? 1,
            Evidence = test?.Evidence ?? ArrowEvidence.Knowledge,
            PValue = test?.PValue,
            AdjustedPValue = test?.AdjustedPValue,
            IndependencePValue = independence,
            Margin = Math.Max(0, test?.Margin ?? 0),
            PoorFit = GoodnessOfFit.IsPoor(graph.Scores.Transport[edge.To, [edge.From]]),
            Data = input.Data,
            Warnings = [.. input.Warnings, .. PaperTestWarning(input.Options)],
        };
    }

    public static ModuleSummary[] Modules(PreparedInput input, ChosenGraph choice, NumberedDag dag) =>
        input.Problem.Workers.Map(
            input.Names.InTableOrder.Length, place => Module(input, choice, dag, input.Names.InTableOrder[place]));

    private static ModuleSummary Module(PreparedInput input, ChosenGraph choice, NumberedDag dag, int child)
    {
        var scores = choice.Graph.Scores;
        ModuleFit fit = scores.Orienting[child, dag[child]], transport = scores.Transport[child, dag[child]];
        var terms = fit.Terms;
        double otherDivergence = input.Options.CustomScore is null ? fit.Score : 0;
        double charge = choice.Charge(child, dag[child]) / input.Problem.Table.Rows;
        return new ModuleSummary
        {
            Variable = input.Names[child],
            Parents = input.Names.Of(dag[child]),
            Class = terms.Class,
            Score = fit.Score + charge,
            Entropy = scores.TransportOrients
                ? fit.Score - terms.LogVolume - terms.Complexity - terms.DivergenceTerm
                : 0,
            LogVolume = terms.LogVolume,
            Complexity = terms.Complexity + charge,
            Divergence = scores.TransportOrients ? terms.Excess : otherDivergence,
            FitPValue = transport.Terms.Divergence?.PValue,
            PoorFit = GoodnessOfFit.IsPoor(transport),
            RowsUsed = fit.RowsUsed,
        };
    }

    private static CausalEdge[] Edges(
        PreparedInput input, Findings findings, IReadOnlyList<HiddenCause> hidden, DiscoveryResult? earlier)
    {
        var graph = findings.Graph;
        var (scores, dag, workers) = (graph.Scores, graph.Best.Dag, input.Problem.Workers);
        var before = (earlier?.Edges ?? []).ToLookup(edge => edge.Effect);
        bool IsAsBefore(int child) =>
            before[input.Names[child]].Select(edge => edge.Source).ToHashSet().SetEquals(input.Names.Of(dag[child]));
        var fitted = workers.Map(graph.Problem.Table.Observed, child =>
        {
            var module =
                new Lazy<FittedModule?>(() => FittedModule.Of(graph.Problem.Table, scores.Fitter, child, dag[child]));
            _ = IsAsBefore(child) ? null : module.Value;
            return module;
        });
        bool[] ruledOut = Confounding.RuledOut(findings);
        int[] order = input.Names.DisplayOrder(graph.Best.Edges);
        return workers.Map(order.Length, i =>
        {
            var edge = graph.Best.Edges[order[i]];
            var test = findings.Verdicts.GetValueOrDefault(edge);
            var stored = before[input.Names[edge.To]].FirstOrDefault(old => old.Source == input.Names[edge.From]);
            var described = IsAsBefore(edge.To)
                ? stored!
                : EdgeDescription.Describe(scores, dag, edge, fitted[edge.To].Value);
            return described with
            {
                Plots = EdgePlots.Defer(fitted[edge.To], scores.Fitter, dag, edge, hidden),
                Weighing = test?.Weighing,
                Confidence = test?.Confidence ?? 1,
                Evidence = test?.Evidence ?? ArrowEvidence.Knowledge,
                Decided = test?.Reason is null,
                UndecidedReason = test?.Reason,
                PValue = test?.PValue,
                AdjustedPValue = test?.AdjustedPValue,
                Margin = test is null ? null : Math.Max(0, test.Margin),
                HiddenCauseRuledOut = ruledOut[order[i]],
                RestsOnExperiment = test is { Reason: null, Evidence: ArrowEvidence.Experiment },
                FixedByKnowledge = test is null,
                PoorFit = IsAsBefore(edge.To)
                    ? described.PoorFit
                    : GoodnessOfFit.IsPoor(scores.Transport[edge.To, dag[edge.To]]),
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

    private static PairVerdict VerdictOn(DiscoveryOptions options, Verdict? test, double independence)
    {
        bool directed = test?.Reason is null;
        if (options.Significance == SignificanceMethod.PaperTTest)
            return directed ? PairVerdict.Directed : PairVerdict.Independent;
        if (independence > options.Alpha)
            return PairVerdict.Independent;
        return directed ? PairVerdict.Directed : PairVerdict.Undecided;
    }

    private static string[] TargetWarning(Problem problem)
    {
        if (problem.Targets.Count == 0 && problem.Table.Columns.Any(column => column.Role == ColumnRole.Experiment))
        {
            return ["No column was found that the experiments act on, so their rows count as observed ones. A change"
                + " in a handful of rows is easily missed: name the targets if you know them (--targets)."];
        }

        string[] further = [.. problem.Targets.Except(problem.Options.Targets ?? problem.Targets)
            .Select(found => $"{Wording.Quote(found.Target)} in {Wording.Quote(found.Experiment)}")];
        return further.Length == 0
            ? []
            : ["The experiments change more than their targets, and these are fitted apart too:"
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
