using Divot.Graph.Diagnostics;
using Divot.Graph.Estimates;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Models;

namespace Divot.Graph.Effects;

/// <summary>How a question is to be answered, from what the user states or else from the graph.</summary>
/// <param name="Dag">The graph in which the effect is sought.</param>
/// <param name="Plans">The ways to estimate it; none if the graph rules it out, or cannot tell.</param>
internal sealed record Route(NumberedDag Dag, Plan[] Plans)
{
    /// <summary>Whether the user chose the plan, so that the graph has no say.</summary>
    public bool IsStated { get; init; }

    /// <summary>Whether the graph says that there is no effect.</summary>
    public bool IsZero { get; init; }

    /// <summary>The found graph's unsure edges that had to be reversed.</summary>
    public List<Link> Turned { get; init; } = [];

    public string? Explanation { get; init; }

    public string[] Warnings { get; init; } = [];

    public static Route Of(FittedGraph graph, EffectQuery query, Question question, Estimator estimator)
    {
        var (treatment, outcome, dag) = (question.Treatment, question.Outcome, graph.WithHidden);
        if (query.Adjust is not null || query.Instrument is not null)
            return Stated(graph, query, question, estimator.Adjustment);

        string from = Wording.Quote(query.Treatment), to = Wording.Quote(query.Outcome);
        if (new[] { query.Treatment, query.Outcome }.Except(graph.Graph.Variables).FirstOrDefault() is { } absent)
        {
            throw new InvalidInputException(graph.Graph.Variables.Count == 0
                ? "The graph is empty. Name the columns to adjust for (--adjust), or an instrument (--instrument)."
                : $"The graph does not name {Wording.Quote(absent)}. Add it, or name the columns to adjust for"
                + " (--adjust).");
        }

        if (estimator.Adjustment.HasPath)
            return Along(dag, estimator, from, to);
        if (dag.Ancestors(treatment)[outcome])
        {
            // The question takes the treatment to come first, and unsure arrows do not overrule that.
            bool[] later = dag.Descendants(outcome);
            List<Link> turned = [.. dag[treatment].Keep(v => later[v]).Select(v => new Link(v, treatment))];
            bool isSure = NumberedDag.Of(dag.Count, dag.Edges().Except(graph.Undecided)).Ancestors(treatment)[outcome];
            string backwards = $"The graph has no path from {from} to {to}: it leads the other way";
            if (isSure || !turned.TrueForAll(graph.Undecided.Contains))
            {
                string explanation = backwards + (isSure ? "." : ", though unsurely.");
                return new Route(dag, []) { IsZero = isSure, Explanation = explanation };
            }

            dag = dag.Reversing(turned);
            var forwards = Along(dag.With(outcome, dag[outcome].With(treatment)), estimator, from, to);
            return forwards with
            {
                Turned = turned,
                Explanation = forwards.Explanation
                    ?? $"{backwards}, though unsurely. This is the effect if {from} comes first.",
            };
        }

        if (!graph.IsFound)
            return new Route(dag, []) { IsZero = true, Explanation = $"The graph has no path from {from} to {to}." };

        var route = Along(dag.With(outcome, dag[outcome].With(treatment)), estimator, from, to);
        return route with
        {
            Explanation = route.Explanation
                ?? $"No link from {from} to {to} was found. A weak one is easily missed, so it is estimated all the"
                + " same.",
        };
    }

    private static Route Along(NumberedDag dag, Estimator estimator, string from, string to)
    {
        var plans = estimator.AdjustmentIn(dag).Plans();
        return new Route(dag, plans)
        {
            Explanation = plans.Length > 0
                ? null
                : $"A hidden cause links {from} and {to}. No set of columns can adjust for it, and the graph has no"
                    + " instrument or front door. If you know of an instrument, name it (--instrument).",
        };
    }

    private static Route Stated(FittedGraph graph, EffectQuery query, Question question, Adjustment adjustment)
    {
        var names = graph.Input.Names;
        int[]? set = query.Adjust?.Except([graph.Study.GroupName, graph.Study.TimeName])
            .Select(name => names.Number(name!, "list of columns to adjust for")).Order().ToArray();
        int? instrument = query.Instrument is { } given ? names.Number(given, "instrument") : null;
        int[] all = [question.Treatment, question.Outcome, .. set ?? [], .. instrument is { } z ? new[] { z } : []];
        if (all.CountBy(v => v).FirstOrDefault(count => count.Value > 1) is { Value: > 1, Key: var twice })
        {
            throw new InvalidInputException(
                $"{Wording.Quote(names[twice])} can be only one of the treatment, the outcome, the instrument and what"
                + " is adjusted for.");
        }

        var byGraph = instrument is null || !adjustment.HasPath ? null : adjustment.ForInstrument(instrument.Value);
        bool agrees = !adjustment.HasPath || (instrument is null ? adjustment.Suffices(set!) : byGraph is not null);
        return new Route(graph.WithHidden, [new Plan(set ?? byGraph?.Adjusted ?? [], instrument)])
        {
            IsStated = true,
            Warnings = agrees ? []
                : instrument is null
                ? ["By the graph, these columns leave a confounder out or include an effect of the treatment."]
                : [$"By the graph, {Wording.Quote(query.Instrument!)} is no instrument."],
        };
    }
}
