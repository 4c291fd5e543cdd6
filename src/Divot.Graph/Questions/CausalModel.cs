using System.Diagnostics.CodeAnalysis;
using Divot.Graph.Drivers;
using Divot.Graph.Effects;
using Divot.Graph.Intake;
using Divot.Graph.Models;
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
    private readonly Func<IEnumerable<string>, FittedGraph> _keeping;
    private readonly FittedGraph _graph;

    private CausalModel(
        Table table,
        CausalGraph graph,
        DiscoveryResult? result,
        DiscoveryOptions? options,
        IProgress<DiscoveryProgress>? progress,
        CancellationToken cancellation)
    {
        options = (options ?? new DiscoveryOptions()) with { Knowledge = Knowledge.None };
        if (options.Lags > 0 || options.ChooseLags || options.Experiment is not null || result?.Interventions.Count > 0)
        {
            throw new InvalidInputException(
                "Effects are estimated from observed rows, without lags or experiments. Give a graph that has neither,"
                + " or name the columns to adjust for (--adjust), and leave out the rows that an experiment changed.");
        }

        FittedGraph Fit(IEnumerable<string> named, IProgress<DiscoveryProgress>? meter, CancellationToken token)
        {
            var asked = options with { Named = [.. options.Named, .. named] };
            var input = PreparationStage.Prepare(table, asked, meter, token, graph: graph, isForQuestions: true);
            input.Meter.Begin("Fitting the model", 1);
            var fitted = new FittedGraph(input, graph, result);
            input.Meter.Finish();
            return fitted;
        }

        // The model keeps this token. Once its source is disposed, the caller's can no longer stop later questions.
        using var fitting = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        (_graph, _keeping) = (Fit([], progress, fitting.Token), named => Fit(named, null, default));
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>What the user should know about the table.</summary>
    public IReadOnlyList<string> Warnings => _graph.Input.Warnings;

    /// <summary>
    /// A model without a graph, for effects whose <see cref="EffectQuery.Adjust"/> or
    /// <see cref="EffectQuery.Instrument"/> is stated.
    /// </summary>
    /// <param name="table">The data.</param>
    /// <param name="options">The columns' types, the groups, the time and the weights; null for the defaults.</param>
    /// <exception cref="InvalidInputException">The table or the options cannot be used.</exception>
    public static CausalModel WithoutGraph(Table table, DiscoveryOptions? options = null) =>
        Fit(table, new CausalGraph([], []), options);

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
        return new CausalModel(table, graph, null, options, progress, cancellationToken);
    }

    /// <summary>
    /// Fits a result's best graph. The answers allow for its undecided edges, and for the groups, time, weights and
    /// types that it was found with.
    /// </summary>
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
        options = SavedSettings.OfTable(result, options ?? new DiscoveryOptions());
        return new CausalModel(table, result.ToGraph(), result, options, progress, cancellationToken);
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
        return new EffectAnalysis(Measuring(query.Columns), query, cancellationToken).Run();
    }

    /// <summary>Ranks the columns by how far a realistic setting of each would move an outcome.</summary>
    /// <param name="query">The question.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">A column is unknown, or the outcome has no mean.</exception>
    public DriversResult Drivers(DriversQuery query, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        return new DriverAnalysis(Measuring([query.Outcome, .. query.Levers ?? []]), query, cancellationToken).Run();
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
        return Rows(settings, cancellationToken).WhatIf();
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
        return Rows(settings, cancellationToken).WhatIf(rows);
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
        return Rows(settings, cancellationToken).Sample(rows, seed);
    }

    /// <summary>What the user should know before relying on rows made with these settings.</summary>
    internal IEnumerable<string> WarningsFor(IReadOnlyDictionary<string, object> settings) =>
        Rows(settings, default).Warnings();

    /// <summary>
    /// The graph with all its columns measured, and with none of those that a question names left out.
    /// </summary>
    private FittedGraph Measuring(IEnumerable<string> named)
    {
        var graph = _graph.Input.Data.LeftOut.Any(column => named.Contains(column.Name)) ? _keeping(named) : _graph;
        graph.RequireAllMeasured();
        return graph;
    }

    private ModelRows Rows(IReadOnlyDictionary<string, object>? settings, CancellationToken cancellation)
    {
        var graph = Measuring(settings?.Keys ?? []);
        var parsed = (settings?.AsEnumerable() ?? [])
            .Select(setting => (Variable: graph.Input.Names.Number(setting.Key, "setting"), setting.Value))
            .ToDictionary(setting => setting.Variable, setting => graph.Codec(setting.Variable).Parse(setting.Value));
        return new ModelRows(graph, parsed, cancellation);
    }
}
