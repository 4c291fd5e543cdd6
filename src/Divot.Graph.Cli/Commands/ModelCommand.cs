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
    }

    /// <summary>Fits the model and asks it something, under one progress bar.</summary>
    protected T Ask<T>(Invocation run, Func<CausalModel, T> question) => PrepareAndAsk(run, _ => question);

    /// <summary>The same for a question that reads a table of its own, before the slow work starts.</summary>
    protected T PrepareAndAsk<T>(Invocation run, Func<TableReadOptions, Func<CausalModel, T>> prepare)
    {
        var (reading, options) = ReadSettings(run);
        var input = _graphs.Read(run, run.Parsed.GetValue(_graph) is { } path ? [path] : []).SingleOrDefault();
        if (input is not null && options.Knowledge != Knowledge.None)
            run.Messages.Warn("Knowledge has no effect with --graph.");
        var (stored, question) = (input?.AsResult(), prepare(reading));
        return Analyse(run, _data, reading, (table, progress) =>
        {
            var result = input is null ? CausalDiscovery.Discover(table, options, progress, run.Cancellation) : stored;
            progress?.Report(new("Fitting the mechanisms", 0));
            var model = result is null
                ? CausalModel.Fit(table, input!.Graph, options, null, run.Cancellation)
                : CausalModel.FitResult(table, result, options, null, run.Cancellation);
            progress?.Report(new("Estimating", 0));
            return question(model);
        });
    }

    protected static Option<string> Flag(string name, string value, string help, bool required = false) =>
        new(name) { HelpName = value, Description = help, Required = required };
}
