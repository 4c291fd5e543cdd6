using System.CommandLine;
using Divot.Graph.Cli.Flags;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

/// <summary>A command that fits a <see cref="CausalModel"/>, to a given graph or to one that it discovers.</summary>
internal abstract class ModelCommand : AnalysisCommand
{
    private readonly Argument<string> _data;
    private readonly Option<string> _graph;
    private readonly GraphInputs _graphs;

    protected ModelCommand(string name, string description, IReadOnlyList<string> formats, string data = "DATA")
        : base(name, description, formats, Stages.All & ~(Stages.Ranking | Stages.Stability))
    {
        _data = AddInput<string>(data, DataHelp);
        _graph = AddInputOption("--graph", "The DAG, or a result's JSON. Default: discover one.");
        _graphs = new GraphInputs(this);
        Hide("--lags", "--experiment", "--targets");
    }

    /// <summary>Fits the model and asks it something, under one progress bar.</summary>
    /// <param name="run">The run.</param>
    /// <param name="needs">What the question needs of the table and the graph.</param>
    /// <param name="question">Asks it.</param>
    protected T Ask<T>(Invocation run, Needs needs, Func<CausalModel, T> question)
    {
        var input = _graphs.Read(run, run.Parsed.GetValue(_graph) is { } path ? [path] : []).SingleOrDefault();
        var stored = input?.AsResult();
        var (reading, options) = ReadSettings(run, stored);
        bool discovers = input is null && needs.Graph;
        if (!discovers && options.Knowledge != Knowledge.None)
        {
            run.Messages.Warn(
                $"Knowledge has no effect with {(input is null ? "--adjust or --instrument" : "--graph")}.");
        }

        needs.Prepare?.Invoke(reading);
        return Analyse(run, _data, reading with { KeepText = needs.Text }, (table, progress) =>
        {
            options = options with { Named = [.. needs.Columns(table)] };
            var result = discovers ? CausalDiscovery.Discover(table, options, progress, run.Cancellation) : stored;
            progress?.Report(new("Fitting the mechanisms", 0));
            var model = result is null
                ? CausalModel.Fit(table, input?.Graph ?? new([], []), options, null, run.Cancellation)
                : CausalModel.FitResult(table, result, options, null, run.Cancellation);
            progress?.Report(new("Estimating", 0));
            var named = input?.Graph.Edges.SelectMany(edge => new[] { edge.From, edge.To })
                ?? (discovers ? table.ColumnNames : []);
            string?[] roles = [options.Group, options.Time, options.Weights];
            run.Messages.Focus = (table.ColumnNames, [.. named, .. options.Named, .. roles.OfType<string>()]);
            return question(model);
        });
    }

    protected static Option<string> Flag(string name, string value, string help, bool required = false) =>
        new(name) { HelpName = value, Description = help, Required = required };

    /// <summary>What a question needs.</summary>
    /// <param name="Columns">Gives the columns that it names, which are never screened out.</param>
    protected sealed record Needs(Func<Table, IEnumerable<string>> Columns)
    {
        /// <summary>Whether a graph must be found if none is given.</summary>
        public bool Graph { get; init; } = true;

        /// <summary>Whether the cells' own text must be kept.</summary>
        public bool Text { get; init; }

        /// <summary>Reads any further table, before the slow work starts.</summary>
        public Action<TableReadOptions>? Prepare { get; init; }
    }
}
