using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;
using Divot.Graph.HiddenCauses;
using Divot.Graph.Indexing;
using Divot.Graph.Intake;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;
using Divot.Graph.Regression;
using Divot.Graph.Reporting;
using Divot.Graph.Screening;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Models;

/// <summary>
/// A prepared table with a DAG over it. Each mechanism is fitted when it is first needed. Thread-safe.
/// </summary>
internal sealed class FittedGraph
{
    /// <summary>
    /// A hidden cause can be adjusted for if this many columns besides the two in question show its value.
    /// </summary>
    private const int LeastIndicators = 2;

    /// <summary>The effects of each declared hidden cause.</summary>
    private readonly int[][] _shared;

    private readonly Lazy<FittedModule?>[] _modules;
    private readonly Lazy<ValueCodec>[] _codecs;

    /// <param name="input">The table.</param>
    /// <param name="graph">The graph.</param>
    /// <param name="result">The result that it comes from, if it was found.</param>
    public FittedGraph(PreparedInput input, CausalGraph graph, DiscoveryResult? result)
    {
        // Groups and times are allowed for in any case, so a graph need not draw them.
        (Input, Study, IsFound) = (input, new Study(input), result is not null);
        Graph = graph = graph.Without(new[] { Study.GroupName, Study.TimeName }.OfType<string>());
        Idle = [.. input.Data.LeftOut.Where(IsIdle).Select(column => column.Name)];
        graph = graph.Without(Idle);
        var declared = input.Names.HiddenCausesOf(graph, "graph");
        var drawn = SkeletonStage.Drawn(input.Problem, input.Names.ToDag(graph));
        var given = HiddenCauseStage.Given(drawn, declared);
        Skeleton = given;
        var undecided = result?.Edges.Where(edge =>
            !edge.Decided && graph.Variables.Contains(edge.Cause) && graph.Variables.Contains(edge.Effect)) ?? [];
        Link Numbered(CausalEdge edge) =>
            new(input.Names.Number(edge.Cause, "result"), input.Names.Number(edge.Effect, "result"));
        Confidences = undecided.ToDictionary(Numbered, edge => edge.Confidence ?? 0.5);
        Undecided = NumberedDag.Of(Table.Count, Confidences.Keys).Edges();

        _shared = [.. declared.Select(cause => cause.Effects)];
        var controls = new Controls(given, Study, Partners);
        if (controls.Columns.Count > 0)
        {
            var problem = given.Problem.Adding(controls.Columns, (_, _) => false);
            Skeleton = new Skeleton(problem, ModuleScores.For(problem, given.Scores), Dag.Widened(problem.Table.Count));
        }

        // A cause whose values cannot be estimated gets a variable with no column.
        var unknown = declared.Where(cause => given.Problem.UnmodelledCauses.Contains(cause.Cause));
        List<Link> hidden =
            [.. unknown.SelectMany((cause, i) => cause.Effects.Select(v => new Link(Table.Count + i, v)))];
        WithHidden = NumberedDag.Of(Table.Count + unknown.Count(), Dag.Edges().Concat(hidden));

        _codecs =
            Array.ConvertAll(Indices.Below(Table.Count), v => new Lazy<ValueCodec>(() => new ValueCodec(Table, v)));
        int[] Regressors(int v) => controls.Of(v).Aggregate(Dag[v], Indices.With);
        _modules = Array.ConvertAll(Indices.Below(Table.Observed), v => new Lazy<FittedModule?>(() =>
            FittedModule.Of(Table, Skeleton.Scores.Fitter, v, Regressors(v), fittedRows: Table.Rows)));
    }

    public Study Study { get; }

    /// <summary>Whether the graph was found from the data, so that a missing edge may only have been missed.</summary>
    public bool IsFound { get; }

    public ParentBasis[] Bases => Skeleton.Scores.Bases;

    /// <summary>The user's table.</summary>
    public Table Source => Input.Source;

    public PreparedInput Input { get; }

    /// <summary>The graph as it was given.</summary>
    public CausalGraph Graph { get; }

    /// <summary>
    /// The columns that are constant or all but empty. A graph may have them, but they get no mechanism.
    /// </summary>
    public string[] Idle { get; }

    /// <summary>The rest of the graph, with its scores.</summary>
    public Skeleton Skeleton { get; }

    /// <summary>The chance that each undecided edge is right. Older results give none, so theirs are even.</summary>
    public Dictionary<Link, double> Confidences { get; }

    /// <summary>The edges that may point the other way.</summary>
    public List<Link> Undecided { get; }

    public NumberedDag WithHidden { get; }

    public PreparedTable Table => Skeleton.Problem.Table;

    public NumberedDag Dag => Skeleton.Start;

    /// <summary>The user's columns, causes first.</summary>
    public int[] CausalOrder =>
        Indices.Below(Table.Observed).SortedBy(v => Dag.Ancestors(v).Count(isAncestor => isAncestor));

    public ValueCodec Codec(int variable) => _codecs[variable].Value;

    public FittedModule Module(int child) => _modules[child].Value ?? throw new InvalidInputException(
        $"Too few rows have both '{Table.Columns[child].Name}' and all its causes to fit its mechanism.");

    /// <summary>Whether a variable's values are there to adjust for, in a question about two columns.</summary>
    public bool IsKnown(int variable, int treatment, int outcome) => variable < Table.Observed
        || (variable < Table.Count
            && Indices.Where(Table.Observed, v => v != treatment && v != outcome && Dag[v].Has(variable))
            .Length >= LeastIndicators);

    /// <summary>
    /// Refuses to change a parent that shares a hidden cause with its child, unless a cause of its own, which the child
    /// lacks, moves it apart from that.
    /// </summary>
    public void RequireUnconfounded(int parent, int child)
    {
        if (Partners(child).Has(parent)
            && Dag[parent].All(v => v >= Table.Observed || Dag[child].Has(v) || Partners(child).Has(v)))
        {
            throw new InvalidInputException(
                $"A hidden cause links {Wording.Quote(Table.Columns[parent].Name)} and"
                + $" {Wording.Quote(Table.Columns[child].Name)}, so the data cannot tell how the second would follow a"
                + " change in the first. That takes an instrument in the graph: a cause of the first alone.");
        }
    }

    /// <summary>A constant confounds nothing, but a column that was hardly ever measured may.</summary>
    /// <exception cref="InvalidInputException">The graph has an edge at such a column.</exception>
    public void RequireAllMeasured() => Input.Names.ToDag(Graph);

    /// <summary>The ancestors of a column that share a hidden cause with it whose values are not known.</summary>
    private int[] Partners(int child)
    {
        bool[] ancestors = Dag.Ancestors(child);
        return [.. _shared.Where(effects => effects.Has(child) && effects.Length < 2 + LeastIndicators)
            .SelectMany(effects => effects.Keep(v => ancestors[v])).Distinct().Order()];
    }

    private bool IsIdle(LeftOutColumn column) => column.Reason == ScreeningLog.Constant
        || (Source.Find(column.Name) is { } cells
            && Indices.Where(cells.Length, row => cells.Cell(row) is not null).Length < TableScreening.MinimumRows);
}
