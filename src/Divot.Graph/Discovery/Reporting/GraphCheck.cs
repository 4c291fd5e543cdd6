using Divot.Graph.Confidence;
using Divot.Graph.Graphs;
using Divot.Graph.HiddenCauses;
using Divot.Graph.Indexing;
using Divot.Graph.Intake;
using Divot.Graph.Numerics;
using Divot.Graph.Problems;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Reporting;

/// <summary>
/// Sets a drawn graph against the data: its modules, the independences it implies, and its directions.
/// </summary>
internal static class GraphCheck
{
    public static CheckResult Run(PreparedInput input, CausalGraph graph)
    {
        var drawn = input.Names.ToDag(graph);
        input.Meter.Begin("Testing implied independences", Milestones.Independences);
        var declared = input.Names.HiddenCausesOf(graph, "graph");
        var independences = Independences(input, drawn, graph, [.. declared.Select(cause => cause.Effects)]);

        // With every other direction free, a wrong edge elsewhere cannot make a right one look wrong.
        var skeleton = HiddenCauseStage.Given(SkeletonStage.Drawn(input.Problem, drawn), declared);
        drawn = skeleton.Start;
        var findings = Findings.Of(SkeletonStage.WithSimplestScores(skeleton));
        var chosen = findings.Graph.Best.Edges;
        var asDrawn = chosen.ConvertAll(edge => drawn.Has(edge) ? edge : edge.Reversed);
        var edges = Array.ConvertAll(input.Names.DisplayOrder(asDrawn), i =>
        {
            var verdict = findings.Verdicts[chosen[i]];
            bool agrees = asDrawn[i] == chosen[i];
            var ifDecided = agrees ? EdgeVerdict.Supported : EdgeVerdict.Reversed;
            return new CheckedEdge
            {
                Cause = input.Names[asDrawn[i].From],
                Effect = input.Names[asDrawn[i].To],
                Verdict = verdict.Reason is null ? ifDecided : EdgeVerdict.Undecided,
                UndecidedReason = verdict.Reason,
                Confidence = agrees ? verdict.Confidence : 1 - verdict.Confidence,
                Evidence = verdict.Evidence,
                Margin = agrees ? verdict.Margin : -verdict.Margin,
                PValue = verdict.PValue,
                AdjustedPValue = verdict.AdjustedPValue,
            };
        });

        // A drawn graph is scored by its fits alone.
        var fits = findings.Choice with { Charge = (_, _) => 0 };
        return new CheckResult
        {
            Variables = input.Names.All,
            Score = fits.ScoreOf(drawn),
            Modules = Summaries.Modules(input, fits, drawn),
            Independences = independences,
            Edges = edges,
            Data = input.Data,
            Warnings = [.. input.Warnings, .. WarnOfUnnamed(input, graph)],
        };
    }

    private static string[] WarnOfUnnamed(PreparedInput input, CausalGraph graph)
    {
        string absent = string.Join(", ", input.Names.All.Except(graph.Variables).Select(name => $"'{name}'"));
        return absent.Length == 0 ? [] : [$"The graph does not name {absent}, so no independence is tested there."];
    }

    /// <summary>
    /// Two variables without an edge are independent given the parents of one that does not lead to the other,
    /// unless a hidden cause of that one also leads to the other or to those parents.
    /// </summary>
    private static ImpliedIndependence[] Independences(
        PreparedInput input, NumberedDag dag, CausalGraph graph, int[][] confounded)
    {
        var named = graph.Variables.ToHashSet();
        int[] variables = input.Names.InTableOrder.Keep(v => named.Contains(input.Names[v]));
        bool[][] ancestors = [.. Enumerable.Range(0, dag.Count).Select(dag.Ancestors)];
        List<(int A, int B, int[] Given)> claims = [];
        var table = input.Problem.Table;
        void Claim(int a, int b, int child)
        {
            int[] reached = dag[child].With(a + b - child);
            var siblings = confounded.Where(effects => effects.Has(child))
                .SelectMany(effects => effects.Without(child));
            if (!siblings.Any(sibling => reached.Any(v => v == sibling || ancestors[v][sibling])))
                claims.Add((a, b, table.HeldFixed(child, dag[child])));
        }

        foreach (var (place, a) in variables.Index())
        {
            foreach (int b in variables.Skip(place + 1).Where(b => !dag[a].Has(b) && !dag[b].Has(a)))
            {
                bool useFirst = ancestors[a][b]
                    || (!ancestors[b][a] && (dag[a].Length, a).CompareTo((dag[b].Length, b)) < 0);
                Claim(a, b, useFirst ? a : b);
            }

            foreach (int past in Indices.Below(table.Named)[table.Observed..].Keep(v => !dag[a].Has(v)))
                Claim(past, a, a);
        }

        var tester = input.Problem.CreateTester();
        double[] pValues = input.Problem.Workers.Map(
            claims.Count,
            i =>
                Math.Exp(
                    tester.LogPValue(
                        Math.Min(claims[i].A, claims[i].B), Math.Max(claims[i].A, claims[i].B), claims[i].Given)),
            1);
        double[] adjusted = Tails.BenjaminiHochberg(pValues);
        return Array.ConvertAll(Indices.Below(claims.Count).SortedBy(i => pValues[i]), i => new ImpliedIndependence
        {
            A = input.Names[claims[i].A],
            B = input.Names[claims[i].B],
            Given = input.Names.Of(claims[i].Given),
            PValue = pValues[i],
            AdjustedPValue = adjusted[i],
            Violated = adjusted[i] <= input.Options.Alpha,
        });
    }
}
