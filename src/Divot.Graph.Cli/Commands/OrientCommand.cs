using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;

namespace Divot.Graph.Cli.Commands;

internal sealed class OrientCommand : AnalysisCommand
{
    private readonly Argument<string> _data;
    private readonly ResultOutputs _outputs;
    private readonly Option<string> _skeleton;
    private readonly GraphInputs _graphs;

    public OrientCommand()
        : base(
            "orient",
            "Find the directions of links that you already know.",
            FormatNames.SummaryAndGraphs,
            Stages.All & ~(Stages.Tests | Stages.Repair))
    {
        _data = AddInput<string>("DATA", DataHelp);
        _outputs = new ResultOutputs(this);
        _skeleton = AddInputOption(
            "--skeleton",
            "The links, in any graph format, such as a two-column CSV with a header. Directions are ignored.",
            required: true);
        _graphs = new GraphInputs(this);
    }

    protected override void Execute(Invocation run)
    {
        var (reading, options) = ReadSettings(run);
        var skeleton = _graphs.Read(run, run.Parsed.GetRequiredValue(_skeleton));
        _outputs.Write(run, () => Analyse(run, _data, reading, (table, progress) =>
            CausalDiscovery.Orient(table, skeleton, options, progress, run.Cancellation)));
    }
}
