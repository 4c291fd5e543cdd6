using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Intake;
using Divot.Graph.Numerics;
using Divot.Graph.Pipeline;

namespace Divot.Graph.Reporting;

/// <summary>Sets a drawn graph against the data: its modules, the independences it implies, and its directions.</summary>
internal static class GraphCheck
{
    public static CheckResult Run(Inputs inputs, CausalGraph graph)
    {
        var analysis = inputs.Analysis;
        var drawn = Numbered(inputs, graph);
        inputs.Meter.Begin("Testing implied independences", 0.4);
        var independences = Independences(inputs, drawn, graph);

        // With every other direction free, a wrong edge elsewhere cannot make a right one look wrong.
        inputs.Meter.Begin("Trying each edge reversed", 0.99);
        var oriented = analysis.OrienterFrom(drawn).Orient();
        var tests = DirectionTests.Run(analysis, oriented);
        var asDrawn = oriented.Edges.ConvertAll(edge => drawn.Has(edge) ? edge : edge.Reversed);
        var edges = Array.ConvertAll(inputs.Listed(asDrawn), i =>
        {
            var test = tests[i]!;
            bool agrees = asDrawn[i] == oriented.Edges[i];
            return new CheckedEdge
            {
                Cause = inputs.Name(asDrawn[i].From),
                Effect = inputs.Name(asDrawn[i].To),
                Verdict = test.AdjustedPValue > inputs.Options.Level ? EdgeVerdict.Undecided : agrees ? EdgeVerdict.Supported : EdgeVerdict.Reversed,
                Margin = agrees ? test.Margin : -test.Margin,
                PValue = test.PValue,
                AdjustedPValue = test.AdjustedPValue,
            };
        });

        return new CheckResult
        {
            Variables = inputs.Names,
            Score = analysis.ScoreOf(drawn),
            Modules = Summaries.Modules(inputs, drawn),
            Independences = independences,
            Edges = edges,
            Data = inputs.Data,
            Warnings = inputs.Warnings,
        };
    }

    private static NumberedDag Numbered(Inputs inputs, CausalGraph graph)
    {
        foreach (var edge in graph.Edges.Where(edge => !edge.Directed))
            throw new InvalidInputException($"The edge between '{edge.From}' and '{edge.To}' has no direction. Give every edge one, or orient the graph as a skeleton.");

        int count = inputs.Analysis.Table.Count;
        var links = inputs.Numbered(graph, "graph", keepDirections: true);
        var paths = new Reachability(count);
        foreach (var link in links.Where(link => !paths.TryAdd(link)))
            throw new InvalidInputException($"The graph has a cycle through '{inputs.Name(link.From)}' -> '{inputs.Name(link.To)}'.");
        return NumberedDag.Of(count, links);
    }

    /// <summary>Two variables without an edge are independent given the parents of one that does not lead to the other.</summary>
    private static ImpliedIndependence[] Independences(Inputs inputs, NumberedDag dag, CausalGraph graph)
    {
        var named = graph.Variables.ToHashSet();
        int[] variables = inputs.InTableOrder.Keep(v => named.Contains(inputs.Name(v)));
        if (variables.Length < dag.Count)
        {
            string absent = string.Join(", ", inputs.Names.Where(name => !named.Contains(name)).Select(name => $"'{name}'"));
            inputs.Warnings.Add($"The graph does not name {absent}, so no independence is tested there.");
        }

        bool[][] ancestors = [.. Enumerable.Range(0, dag.Count).Select(dag.Ancestors)];
        List<(int A, int B, int[] Given)> claims = [];
        foreach (var (place, a) in variables.Index())
        {
            foreach (int b in variables.Skip(place + 1).Where(b => !dag[a].Has(b) && !dag[b].Has(a)))
            {
                bool useFirst = ancestors[a][b] || (!ancestors[b][a] && (dag[a].Length, a).CompareTo((dag[b].Length, b)) < 0);
                claims.Add((a, b, dag[useFirst ? a : b]));
            }
        }

        var tester = inputs.Analysis.Tester;
        double[] pValues = inputs.Analysis.Workers.Map(
            claims.Count, i => Math.Exp(tester.LogPValue(Math.Min(claims[i].A, claims[i].B), Math.Max(claims[i].A, claims[i].B), claims[i].Given)), 1);
        double[] adjusted = Tails.BenjaminiHochberg(pValues);
        return Array.ConvertAll(Indices.Below(claims.Count).SortedBy(i => pValues[i]), i => new ImpliedIndependence
        {
            A = inputs.Name(claims[i].A),
            B = inputs.Name(claims[i].B),
            Given = inputs.NamesOf(claims[i].Given),
            PValue = pValues[i],
            AdjustedPValue = adjusted[i],
            Violated = adjusted[i] <= inputs.Options.Alpha,
        });
    }
}
