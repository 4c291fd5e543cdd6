namespace Divot.Graph;

/// <summary>The best graph for a table, and how sure each of its directions is.</summary>
public sealed record DiscoveryResult
{
    internal DiscoveryResult()
    {
    }

    /// <summary>The analysed columns, in the table's order.</summary>
    public IReadOnlyList<string> Variables { get; internal init; } = [];

    /// <summary>The edges. Those without a lag form no cycle.</summary>
    public IReadOnlyList<CausalEdge> Edges { get; internal init; } = [];

    /// <summary>
    /// The unmeasured causes that act on several columns. The edges are those that remain given them.
    /// </summary>
    public IReadOnlyList<HiddenCause> HiddenCauses { get; internal init; } = [];

    /// <summary>What the experiments act on: the targets given, and any others found.</summary>
    public IReadOnlyList<Intervention> Interventions { get; internal init; } = [];

    /// <summary>
    /// The column whose manipulation would settle most of the undecided arrows. Null if there are none.
    /// </summary>
    public string? NextExperiment { get; internal init; }

    /// <summary>
    /// The few questions whose answers would settle the most strong arrows that are unsure, the best first.
    /// </summary>
    public IReadOnlyList<OpenQuestion> Questions => QuestionChoice.For(this);

    /// <summary>The knowledge that it was found with. A result stored before release 0.3 holds none.</summary>
    public Knowledge Knowledge { get; internal init; } = Knowledge.None;

    /// <summary>What a revision changed in the result before it. Null if this is no revision.</summary>
    public IReadOnlyList<EdgeChange>? Changes { get; internal init; }

    /// <summary>One module for each variable.</summary>
    public IReadOnlyList<ModuleSummary> Modules { get; internal init; } = [];

    /// <summary>The sum of the modules' scores. Lower is better.</summary>
    public double Score { get; internal init; }

    /// <summary>Whether no orientation of the skeleton scores better. If false, that is not proven.</summary>
    public bool Exact { get; internal init; }

    /// <summary>
    /// The p-value of the best graph against its closest rival, which is the largest p-value of any direction. Null
    /// where there is no rival.
    /// </summary>
    public double? PValue { get; internal init; }

    /// <summary>
    /// The closest rival: the best orientation that reverses the edge with that p-value. Null in a revision.
    /// </summary>
    public RankedGraph? Rival { get; internal init; }

    /// <summary>The best orientations, best first, as many as <c>DiscoveryOptions.Top</c> asks.</summary>
    public IReadOnlyList<RankedGraph> Top { get; internal init; } = [];

    /// <summary>The stability runs, if any were asked for.</summary>
    public StabilitySummary? Stability { get; internal init; }

    /// <summary>What was used of the table, and what was left out.</summary>
    public DataSummary Data { get; internal init; } = new();

    /// <summary>The main settings.</summary>
    public RunSettings Settings { get; internal init; } = new();

    /// <summary>What the user should know before relying on this result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// The best graph alone. It directs the undecided edges too, however unsure, and keeps no mark of them: to allow
    /// for them, fit the result itself with <c>CausalModel.FitResult</c>. With lags it is the summary graph, which
    /// has one edge for all the lags between two columns, leaves out a column's own past, and may have cycles.
    /// </summary>
    public CausalGraph ToGraph() => Graph(Edges.Where(edge => edge.Cause != edge.Effect), edge => edge.Cause);

    /// <summary>The best graph with each past value as a variable of its own, named as in <c>rain:2</c>.</summary>
    public CausalGraph ToUnrolledGraph() => Graph(Edges, edge => edge.Source);

    private CausalGraph Graph(IEnumerable<CausalEdge> edges, Func<CausalEdge, string> cause) =>
        new(Variables, edges.Select(edge => new GraphEdge(cause(edge), edge.Effect))) { HiddenCauses = HiddenCauses };
}
