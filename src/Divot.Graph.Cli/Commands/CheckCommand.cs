using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Cli.Summaries;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

internal sealed class CheckCommand : AnalysisCommand
{
    private readonly Argument<string> _data;
    private readonly Option<string> _graph;
    private readonly GraphInputs _graphs;

    public CheckCommand()
        : base(
            "check",
            "Test a drawn graph against a table: its directions, its fits and the independences that it implies.",
            FormatNames.SummaryAndJson,
            Stages.Tests | Stages.Scores | Stages.Search | Stages.Significance)
    {
        _data = AddInput<string>("DATA", DataHelp);
        _graph = AddInputOption("--graph", "The DAG to test, in any graph format.", required: true);
        _graphs = new GraphInputs(this);
    }

    protected override void Execute(Invocation run)
    {
        var (reading, options) = ReadSettings(run);
        var graph = _graphs.Read(run, run.Parsed.GetRequiredValue(_graph));
        var result = Analyse(run, _data, reading, (table, progress) =>
            CausalDiscovery.Check(table, graph, options, progress, run.Cancellation));
        run.Messages.Warn(result.Warnings);
        run.Write(Renderers.SummaryOrJson(writer => CheckText.Write(result, writer), () => ResultJson.Write(result)));
    }
}
