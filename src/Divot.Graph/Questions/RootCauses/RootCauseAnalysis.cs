using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Models;
using Divot.Graph.Tables;

namespace Divot.Graph.Questions.RootCauses;

/// <summary>Explains one incident, in the user's names and units.</summary>
internal sealed class RootCauseAnalysis
{
    /// <summary>More rows of an incident would change no share.</summary>
    public const int MaxRows = 2000;

    /// <summary>The level at which the outcome is unusual. With the next, it keeps false blame under 5%.</summary>
    private const double OutcomeLevel = 0.02;

    /// <summary>The level at which a change upstream is reported although the outcome looks ordinary.</summary>
    private const double UpstreamLevel = 0.025;

    /// <summary>A column is named if it departs at this level, and has at least this share.</summary>
    private const double SuspectLevel = 0.05, LeastShare = 0.02;

    /// <summary>The further orientations that are drawn where some arrows are unsure.</summary>
    private const int Draws = 24;

    /// <summary>An orientation loses this many nats for each further change that it needs.</summary>
    private const double ChangeCost = 3;

    private readonly FittedGraph _graph;
    private readonly Table _incident;
    private readonly Reading[] _readings;
    private readonly int _outcome;
    private readonly Inquiry _inquiry;

    public RootCauseAnalysis(FittedGraph graph, Table incident, string outcome, CancellationToken cancellation)
    {
        ColumnLookup.RequireAll([outcome], graph.Source.ColumnNames, "The table of normal rows", "for the outcome");
        ColumnLookup.RequireAll([outcome], incident.ColumnNames, "The incident", "for the outcome");
        (_graph, _incident) = (graph, Thinned(incident));
        string[] names = [.. graph.Graph.Edges.SelectMany(edge => new[] { edge.From, edge.To }).Union([outcome])];
        _readings = [.. names.Select(name => Reading.Of(graph, name, _incident)).OrderBy(reading => reading.Variable)];
        _outcome = Array.FindIndex(_readings, reading => reading.Name == outcome);
        if (_readings[_outcome].IsBlank)
        {
            throw new InvalidInputException(
                $"The outcome {Wording.Quote(outcome)} needs a value in the incident, and ten in the normal rows.");
        }

        _inquiry = new Inquiry(graph, _readings, cancellation);
    }

    public Explanation Run()
    {
        var (dag, workers) = (Numbered(), _graph.Input.Problem.Workers.Nested());
        NumberedDag[] dags =
            [dag, .. Indices.Below(_graph.Undecided.Count == 0 ? 0 : Draws).Select(i => Drawn(dag, i))];
        bool[] leads = dag.Ancestors(_outcome);
        int[] asked = Indices.Where(dag.Count, v => dags.Length > 1 || v == _outcome || leads[v]);
        Trace[] traces = Array.ConvertAll(dags, each => new Trace(each, _readings, _outcome, asked, _inquiry, workers));
        double fewest = traces.Min(trace => trace.Changes);
        double[] weights = Array.ConvertAll(traces, trace => Math.Exp(ChangeCost * (fewest - trace.Changes)));

        RootCause[] causes = [.. Indices.Below(dag.Count).Select(v => Cause(v, traces, weights))
            .Where(cause => cause is { Share: >= LeastShare, PValue: <= SuspectLevel })
            .OrderByDescending(cause => cause.Share)];
        double pValue = _inquiry.Of(_outcome, []).PValue;
        int suspects = traces.SelectMany(trace => trace.Suspects).Distinct().Count();
        bool isUnusual = pValue <= OutcomeLevel;
        causes = isUnusual ? causes : Array.FindAll(causes, cause => cause.PValue * suspects <= UpstreamLevel);
        var (name, described) = (_readings[_outcome].Name, Described(_outcome));
        return new Explanation
        {
            Outcome = name,
            Verdict = !isUnusual ? ExplanationVerdict.NotUnusual
                : causes is [var first, ..] && first.Column != name ? ExplanationVerdict.Explained
                : ExplanationVerdict.NothingUpstream,
            PValue = pValue,
            Normal = described.Normal,
            Incident = described.Incident,
            Causes = causes,
            RowsUsed = _incident.RowCount,
            Warnings = [.. Warnings(traces, causes)],
            Upstream = Upstream(dag, causes),
        };
    }

    private static Table Thinned(Table table)
    {
        int[] rows = Indices.Where(table.RowCount, row => row % (1 + (table.RowCount - 1) / MaxRows) == 0);
        T[]? Some<T>(T[]? cells) => cells is null ? null : Array.ConvertAll(rows, row => cells[row]);
        return table.With(
            table.Columns.Select(column => new Column(column.Name, Some(column.Numbers), Some(column.Text))));
    }

    private NumberedDag Numbered()
    {
        var places = Arrows.Positions([.. _readings.Select(reading => reading.Name)]);
        var paths = new Reachability(places.Count);
        return NumberedDag.Of(places.Count, [.. _graph.Graph.Edges.Select(edge =>
            new Link(places[edge.From], places[edge.To]) is var link && edge.Directed && paths.TryAdd(link)
                ? link
                : throw new InvalidInputException(
                    $"The edge between '{edge.From}' and '{edge.To}' has no direction, or closes a cycle."))]);
    }

    /// <summary>
    /// The graph with each unsure arrow reversed by its chance of being wrong, the sure ones placed first.
    /// </summary>
    private NumberedDag Drawn(NumberedDag dag, int number)
    {
        var random = RandomStream.For(_graph.Input.Options.Seed, StreamPurpose.Orientations, number);
        double Chance(Link edge) =>
            _graph.Confidences.GetValueOrDefault(new(_readings[edge.From].Variable, _readings[edge.To].Variable), 1);
        var paths = new Reachability(dag.Count);
        return NumberedDag.Of(dag.Count, [.. dag.Edges().OrderByDescending(Chance).Select(edge =>
        {
            var drawn = random.NextUniform() < Chance(edge) ? edge : edge.Reversed;
            return paths.TryAdd(drawn) ? drawn : drawn.Reversed;
        })]);
    }

    /// <summary>A column's mean share, and what is said of it in the orientation that gives it most.</summary>
    private RootCause Cause(int column, Trace[] traces, double[] weights)
    {
        double[] parts = [.. traces.Zip(weights, (trace, weight) => weight * trace.Shares[column])];
        var main = traces[Array.IndexOf(parts, parts.Max())];
        return Described(column) with
        {
            Share = parts.Sum() / weights.Sum(),
            PValue = main.PValues[column],
            Path = [.. main.Path(column).Select(v => _readings[v].Name)],
        };
    }

    private RootCause Described(int column)
    {
        var reading = _readings[column];
        Column? normal = _graph.Source.Find(reading.Name), incident = _incident.Find(reading.Name);
        bool hasLevels = reading.Variable >= 0 && _graph.Table.Columns[reading.Variable].IsNominal;
        return new RootCause
        {
            Column = reading.Name,
            Normal = Reading.Summary(normal, hasLevels),
            Incident = Reading.Summary(incident, hasLevels),
            Numbers = hasLevels ? ([], []) : (normal?.Numbers ?? [], incident?.Numbers ?? []),
        };
    }

    /// <summary>The edges that lead to the outcome, with those of the paths turned as the paths have them.</summary>
    private CausalGraph Upstream(NumberedDag dag, RootCause[] causes)
    {
        bool[] leads = dag.Ancestors(_outcome);
        var onPaths =
            causes.SelectMany(cause => cause.Path.Zip(cause.Path.Skip(1), (a, b) => new GraphEdge(a, b))).ToList();
        var others = dag.Edges().Where(edge => edge.To == _outcome || leads[edge.To])
            .Select(edge => new GraphEdge(_readings[edge.From].Name, _readings[edge.To].Name))
            .Where(edge => !onPaths.Contains(new(edge.To, edge.From)));
        return new CausalGraph([_readings[_outcome].Name], onPaths.Concat(others));
    }

    private IEnumerable<string> Warnings(Trace[] traces, RootCause[] causes)
    {
        var suspects = traces.SelectMany(trace => trace.Suspects).Distinct().Select(v => _readings[v]).ToList();
        string[] absent = [.. suspects.Select(reading => reading.Name).Except(_incident.ColumnNames)];
        string[] blank = [.. suspects.Where(r => r.IsBlank).Select(r => r.Name).Except(absent)];
        string[] extra = [.. _incident.ColumnNames.Except(_graph.Source.ColumnNames).Except(_graph.Source.Excluded)];
        string[] unplaced = [.. _graph.Idle.Except(_readings.Select(reading => reading.Name))
            .Where(name => Reading.Of(_graph, name, _incident).IsOutside)];
        string[] turned = [.. causes.SelectMany(cause => cause.Path.Zip(cause.Path.Skip(1))).Distinct()
            .Where(step => !_graph.Graph.Edges.Contains(new(step.First, step.Second)))
            .Select(step => $"{Wording.Quote(step.First)} -> {Wording.Quote(step.Second)}")];
        const string Skipped = "A change that began there is put down to the next column.";
        if (absent.Length > 0)
            yield return $"The incident lacks {Wording.Names(absent)}. {Skipped}";
        if (blank.Length > 0)
            yield return $"Too few values say anything of {Wording.Names(blank)}. {Skipped}";
        if (extra.Length > 0)
            yield return $"The normal rows lack {Wording.Names(extra)}, which the answer therefore ignores.";
        if (unplaced.Length > 0)
            yield return $"Look at {Wording.Names(unplaced)} too: normally constant, so not in the graph, but changed.";
        if (turned.Length > 0)
            yield return $"The incident suggests {Wording.List(turned)}, where the normal rows lean the other way.";

        // What was said of the idle columns, that they are left out, does not hold here.
        bool IsOfIdle(string text) =>
            _graph.Idle.Any(name => text.Contains(Wording.Quote(name), StringComparison.Ordinal));
        foreach (string warning in _graph.Input.Warnings.Where(text => !IsOfIdle(text)))
            yield return warning;
    }
}
