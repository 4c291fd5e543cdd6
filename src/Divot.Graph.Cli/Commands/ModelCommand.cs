using System.CommandLine;
using Divot.Graph.Cli.Flags;

namespace Divot.Graph.Cli.Commands;

/// <summary>A command that fits a <see cref="CausalModel"/>, to a given graph or to one that it discovers.</summary>
internal abstract class ModelCommand : AnalysisCommand
{
    private readonly Argument<string> _data;
    private readonly Option<string> _graph;
    private readonly GraphInputs _graphs;

    protected ModelCommand(string name, string description, IReadOnlyList<string> formats)
        : base(name, description, formats, Stages.All & ~(Stages.Ranking | Stages.Stability))
    {
        _data = AddInput<string>("DATA", DataHelp);
        _graph = AddInputOption("--graph", "The DAG, or a result's JSON. Default: discover one.");
        _graphs = new GraphInputs(this);
    }

    /// <summary>Fits the model and asks it something, under one progress bar.</summary>
    protected T Ask<T>(Invocation run, Func<CausalModel, T> question)
    {
        var (reading, options) = ReadSettings(run);
        Func<Table, IProgress<DiscoveryProgress>?, CausalModel> fit = (table, progress) =>
            CausalModel.FitResult(table, CausalDiscovery.Discover(table, options, progress, run.Cancellation), options);
        if (_graphs.Read(run, run.Parsed.GetValue(_graph) is { } path ? [path] : []) is [var input])
        {
            if (options.Knowledge != Knowledge.None)
                run.Messages.Warn("Knowledge has no effect with --graph.");
            var result = input.AsResult();
            fit = (table, _) => result is null
                ? CausalModel.Fit(table, input.Graph, options)
                : CausalModel.FitResult(table, result, options);
        }

        return Analyse(run, _data, reading, (table, progress) =>
        {
            progress?.Report(new("Fitting the mechanisms", 0));
            var model = fit(table, progress);
            progress?.Report(new("Estimating", 0));
            return question(model);
        });
    }
}
