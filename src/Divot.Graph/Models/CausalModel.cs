using Divot.Graph.Intake;
using Divot.Graph.Models;
using Divot.Graph.Tables;

namespace Divot.Graph;

/// <summary>
/// A graph with a mechanism for each column, which answers what would happen if something were changed. It never
/// changes, and may be used from several threads at once.
/// </summary>
public sealed class CausalModel
{
    private readonly FittedGraph _graph;

    private CausalModel(Table table, CausalGraph graph, IEnumerable<CausalEdge> undecided, DiscoveryOptions? options)
    {
        options = (options ?? new DiscoveryOptions()) with { Knowledge = Knowledge.None };
        if (options.Lags > 0 || options.ChooseLags || options.Experiment is not null)
            throw new InvalidInputException("Effects are estimated from observed rows, without lags or experiments.");
        var input = PreparationStage.Prepare(table, options, null, default, graph: graph);
        _graph = new FittedGraph(input, graph, undecided);
    }

    /// <summary>What the user should know about the table.</summary>
    public IReadOnlyList<string> Warnings => _graph.Input.Warnings;

    /// <summary>Fits a graph that is taken as true.</summary>
    /// <param name="table">The data.</param>
    /// <param name="graph">An acyclic graph with every edge directed, and any hidden causes.</param>
    /// <param name="options">The columns' types, the groups, the row limit and the seed; null for the defaults.</param>
    /// <exception cref="InvalidInputException">The table, the graph or the options cannot be used.</exception>
    public static CausalModel Fit(Table table, CausalGraph graph, DiscoveryOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return new CausalModel(table, graph, [], options);
    }

    /// <summary>Fits a result's best graph. An effect then says where an undecided edge would change it.</summary>
    /// <param name="table">The data.</param>
    /// <param name="result">The result.</param>
    /// <param name="options">The columns' types, the groups, the row limit and the seed; null for the defaults.</param>
    /// <exception cref="InvalidInputException">The table, the result or the options cannot be used.</exception>
    public static CausalModel FitResult(Table table, DiscoveryResult result, DiscoveryOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        options = (options ?? new DiscoveryOptions()) with { Lags = Math.Max(options?.Lags ?? 0, result.Data.Lags) };
        return new CausalModel(table, result.ToGraph(), result.Edges.Where(edge => !edge.Decided), options);
    }

    /// <summary>Estimates how the outcome's mean changes when the treatment is set from one value to another.</summary>
    /// <param name="query">The question.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// A column or level is unknown, or the question cannot be asked of them.
    /// </exception>
    public EffectResult Effect(EffectQuery query, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        return new EffectAnalysis(_graph, query, cancellationToken).Run();
    }

    /// <summary>The table as it would have been with some columns set. Each row keeps its own noise.</summary>
    /// <param name="settings">For each column to set, a number or a level's text.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">A column or level is unknown.</exception>
    public Table WhatIf(IReadOnlyDictionary<string, object> settings, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return new ModelRows(_graph, Parse(settings), cancellationToken).WhatIf();
    }

    /// <summary>New rows of the modelled columns.</summary>
    /// <param name="rows">How many.</param>
    /// <param name="settings">For each column to set, a number or a level's text; null to set none.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// A column or level is unknown, or the rows are too few or too many.
    /// </exception>
    public Table Sample(
        int rows,
        IReadOnlyDictionary<string, object>? settings = null,
        int seed = 0,
        CancellationToken cancellationToken = default)
    {
        if (rows < 1)
            throw new InvalidInputException($"A sample needs at least one row, not {rows}.");
        TableLimits.Check("The sample", _graph.Table.Count, rows);
        return new ModelRows(_graph, Parse(settings), cancellationToken).Sample(rows, seed);
    }

    /// <summary>What the user should know before relying on rows made with these settings.</summary>
    internal IEnumerable<string> WarningsFor(IReadOnlyDictionary<string, object> settings)
    {
        var parsed = Parse(settings);
        var warnings = parsed.Select(setting => _graph.Codec(setting.Key).WarnIfOutside(setting.Value))
            .OfType<string>();
        bool IsReached(int variable) => parsed.Keys.Any(set => _graph.Dag.Descendants(set)[variable]);
        var open = _graph.Input.Names.ToGraphEdges(_graph.Undecided.FindAll(edge => IsReached(edge.To)));
        return warnings.Concat(open.Select(edge =>
            $"The rows rest on '{edge.From}' -> '{edge.To}', a direction that the data does not decide."));
    }

    private Dictionary<int, double> Parse(IReadOnlyDictionary<string, object>? settings) =>
        (settings?.AsEnumerable() ?? [])
        .Select(setting => (Variable: _graph.Input.Names.Number(setting.Key, "setting"), setting.Value))
        .ToDictionary(setting => setting.Variable, setting => _graph.Codec(setting.Variable).Parse(setting.Value));
}
