using System.Diagnostics.CodeAnalysis;
using Divot.Graph.Intake;
using Divot.Graph.Models;
using Divot.Graph.Questions;
using Divot.Graph.Questions.RootCauses;
using Divot.Graph.Tables;

namespace Divot.Graph;

/// <summary>
/// A graph with a mechanism for each column, which answers what would happen if something were changed. It never
/// changes, and may be used from several threads at once.
/// </summary>
[SuppressMessage("ApiDesign", "RS0027", Justification = "The overloads with defaults were released before the others.")]
public sealed class CausalModel
{
    private readonly FittedGraph _graph;

    private CausalModel(
        Table table,
        CausalGraph graph,
        IEnumerable<CausalEdge> undecided,
        DiscoveryOptions? options,
        IProgress<DiscoveryProgress>? progress,
        CancellationToken cancellation)
    {
        options = (options ?? new DiscoveryOptions()) with { Knowledge = Knowledge.None };
        if (options.Lags > 0 || options.ChooseLags || options.Experiment is not null)
            throw new InvalidInputException("Effects are estimated from observed rows, without lags or experiments.");

        // The model keeps this token. Once its source is disposed, the caller's can no longer stop later questions.
        using var fitting = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var input = PreparationStage.Prepare(table, options, progress, fitting.Token, graph: graph);
        input.Meter.Begin("Fitting the model", 1);
        _graph = new FittedGraph(input, graph, undecided);
        input.Meter.Finish();
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>What the user should know about the table.</summary>
    public IReadOnlyList<string> Warnings => _graph.Input.Warnings;

    /// <summary>The graph, for a question that needs all its columns to have been measured.</summary>
    private FittedGraph Measured
    {
        get
        {
            _graph.RequireAllMeasured();
            return _graph;
        }
    }

    /// <summary>Fits a graph that is taken as true.</summary>
    /// <param name="table">The data.</param>
    /// <param name="graph">An acyclic graph with every edge directed, and any hidden causes.</param>
    /// <param name="options">The columns' types, the groups, the row limit and the seed; null for the defaults.</param>
    /// <exception cref="InvalidInputException">The table, the graph or the options cannot be used.</exception>
    public static CausalModel Fit(Table table, CausalGraph graph, DiscoveryOptions? options = null) =>
        Fit(table, graph, options, null, default);

    /// <summary>Fits a graph that is taken as true, with progress and a way to stop.</summary>
    /// <param name="table">The data.</param>
    /// <param name="graph">An acyclic graph with every edge directed, and any hidden causes.</param>
    /// <param name="options">The columns' types, the groups, the row limit and the seed; null for the defaults.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the fitting, and nothing after it.</param>
    /// <exception cref="InvalidInputException">The table, the graph or the options cannot be used.</exception>
    public static CausalModel Fit(
        Table table,
        CausalGraph graph,
        DiscoveryOptions? options,
        IProgress<DiscoveryProgress>? progress,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return new CausalModel(table, graph, [], options, progress, cancellationToken);
    }

    /// <summary>Fits a result's best graph. The answers then allow for its undecided edges.</summary>
    /// <param name="table">The data.</param>
    /// <param name="result">The result.</param>
    /// <param name="options">The columns' types, the groups, the row limit and the seed; null for the defaults.</param>
    /// <exception cref="InvalidInputException">The table, the result or the options cannot be used.</exception>
    public static CausalModel FitResult(Table table, DiscoveryResult result, DiscoveryOptions? options = null) =>
        FitResult(table, result, options, null, default);

    /// <summary>Fits a result's best graph, with progress and a way to stop.</summary>
    /// <param name="table">The data.</param>
    /// <param name="result">The result.</param>
    /// <param name="options">The columns' types, the groups, the row limit and the seed; null for the defaults.</param>
    /// <param name="progress">Receives the stage and the share done, from any thread.</param>
    /// <param name="cancellationToken">Stops the fitting, and nothing after it.</param>
    /// <exception cref="InvalidInputException">The table, the result or the options cannot be used.</exception>
    public static CausalModel FitResult(
        Table table,
        DiscoveryResult result,
        DiscoveryOptions? options,
        IProgress<DiscoveryProgress>? progress,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(result);
        options = (options ?? new DiscoveryOptions()) with { Lags = Math.Max(options?.Lags ?? 0, result.Data.Lags) };
        var undecided = result.Edges.Where(edge => !edge.Decided);
        return new CausalModel(table, result.ToGraph(), undecided, options, progress, cancellationToken);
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
        return new EffectAnalysis(Measured, query, cancellationToken).Run();
    }

    /// <summary>Ranks the columns by how far a realistic setting of each would move an outcome.</summary>
    /// <param name="query">The question.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">A column is unknown, or the outcome has no mean.</exception>
    public DriversResult Drivers(DriversQuery query, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        return new DriverAnalysis(Measured, query, cancellationToken).Run();
    }

    /// <summary>Finds the columns in which an unusual outcome began. The fitted rows are taken as normal.</summary>
    /// <param name="incident">One row or more from when things went wrong, with the same columns.</param>
    /// <param name="outcome">The column in which the trouble shows.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">A table lacks the outcome, or a cell has the wrong type.</exception>
    public Explanation Explain(Table incident, string outcome, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(incident);
        ArgumentNullException.ThrowIfNull(outcome);
        return new RootCauseAnalysis(_graph, incident, outcome, cancellationToken).Run();
    }

    /// <summary>The table as it would have been with some columns set. Each row keeps its own noise.</summary>
    /// <param name="settings">For each column to set, a number or a level's text.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">A column or level is unknown.</exception>
    public Table WhatIf(IReadOnlyDictionary<string, object> settings, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return new ModelRows(Measured, Parse(settings), cancellationToken).WhatIf();
    }

    /// <summary>Rows that the model was not fitted to, as they would have been with some columns set.</summary>
    /// <param name="rows">The rows. They need the columns that the change runs through, and their causes.</param>
    /// <param name="settings">For each column to set, a number or a level's text.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">A column or level is unknown, or the rows lack a column.</exception>
    public Table WhatIfFor(
        Table rows, IReadOnlyDictionary<string, object> settings, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(settings);
        return new ModelRows(Measured, Parse(settings), cancellationToken).WhatIf(rows);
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
        return new ModelRows(Measured, Parse(settings), cancellationToken).Sample(rows, seed);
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
