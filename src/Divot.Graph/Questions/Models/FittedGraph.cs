using Divot.Graph.Graphs;
using Divot.Graph.HiddenCauses;
using Divot.Graph.Indexing;
using Divot.Graph.Intake;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;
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

    private readonly Lazy<FittedModule?>[] _modules;
    private readonly Lazy<ValueCodec>[] _codecs;

    public FittedGraph(PreparedInput input, CausalGraph graph, IEnumerable<CausalEdge> undecided)
    {
        (Input, Graph) = (input, graph);
        Idle = [.. input.Data.LeftOut.Where(IsIdle).Select(column => column.Name)];
        graph = graph.Without(Idle);
        var declared = input.Names.HiddenCausesOf(graph, "graph");
        var drawn = SkeletonStage.Drawn(input.Problem, input.Names.ToDag(graph));
        Skeleton = HiddenCauseStage.Given(drawn, declared);
        Link Numbered(CausalEdge edge) =>
            new(input.Names.Number(edge.Cause, "result"), input.Names.Number(edge.Effect, "result"));
        Confidences = undecided.Where(edge => !Idle.Contains(edge.Cause) && !Idle.Contains(edge.Effect))
            .ToDictionary(Numbered, edge => edge.Confidence ?? 0.5);
        Undecided = NumberedDag.Of(Table.Count, Confidences.Keys).Edges();

        // A cause whose values cannot be estimated gets a variable with no column.
        var unknown = declared.Where(cause => Skeleton.Problem.UnmodelledCauses.Contains(cause.Cause)).ToList();
        var hidden = unknown.SelectMany((cause, i) =>
            cause.Effects.Select(effect => new Link(Table.Count + i, effect)));
        WithHidden = NumberedDag.Of(Table.Count + unknown.Count, Dag.Edges().Concat(hidden));

        _codecs =
            [.. Enumerable.Range(0, Table.Count).Select(v => new Lazy<ValueCodec>(() => new ValueCodec(Table, v)))];
        _modules = [.. Enumerable.Range(0, Table.Observed).Select(v =>
            new Lazy<FittedModule?>(() => FittedModule.Of(Table, Skeleton.Scores.Fitter, v, Dag[v])))];
    }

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

    /// <summary>A constant confounds nothing, but a column that was hardly ever measured may.</summary>
    /// <exception cref="InvalidInputException">The graph has an edge at such a column.</exception>
    public void RequireAllMeasured()
    {
        var constant = Input.Data.LeftOut.Where(column => column.Reason == ScreeningLog.Constant);
        Input.Names.ToDag(Graph.Without(constant.Select(column => column.Name)));
    }

    private bool IsIdle(LeftOutColumn column) => column.Reason == ScreeningLog.Constant
        || (Source.Find(column.Name) is { } cells
            && Indices.Where(cells.Length, row => cells.Cell(row) is not null).Length < TableScreening.MinimumRows);
}
