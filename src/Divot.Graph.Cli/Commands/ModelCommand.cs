using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

/// <summary>A command that fits a <see cref="CausalModel"/>, to a given graph or to one that it discovers.</summary>
internal abstract class ModelCommand : AnalysisCommand
{
    private readonly Argument<string> _data;
    private readonly Option<string> _graph;

    protected ModelCommand(string name, string description, IReadOnlyList<string> formats)
        : base(name, description, formats, Stages.All & ~(Stages.Ranking | Stages.Stability))
    {
        _data = AddInput<string>("DATA", DataHelp);
        _graph = AddInputOption("--graph", "The DAG, or a result's JSON. Default: discover one.");
    }

    /// <summary>Fits the model and asks it something, under one progress bar.</summary>
    protected T Ask<T>(Invocation run, Func<CausalModel, T> question)
    {
        var (reading, options) = ReadSettings(run);
        Func<Table, IProgress<DiscoveryProgress>?, CausalModel> fit = (table, progress) =>
            CausalModel.FitResult(table, CausalDiscovery.Discover(table, options, progress, run.Cancellation), options);
        if (run.Parsed.GetValue(_graph) is { } path)
        {
            if (options.Knowledge != Knowledge.None)
                run.Messages.Warn("Knowledge has no effect with --graph.");
            string text = run.Inputs.ReadText(path);
            var result = InputFiles.Naming(path, () => ResultJson.IsResult(text) ? ResultJson.ReadResult(text) : null);
            var graph = run.Warned(path, InputFiles.Naming(path, () => GraphFile.Parse(text)));
            fit = (table, _) => result is null
                ? CausalModel.Fit(table, graph, options)
                : CausalModel.FitResult(table, result, options);
        }

        return Analyse(run, _data, reading, (table, progress) => question(fit(table, progress)));
    }
}
