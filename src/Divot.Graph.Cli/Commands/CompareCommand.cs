using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Summaries;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

internal sealed class CompareCommand : DivotCommand
{
    private readonly Argument<string> _graph;
    private readonly Argument<string> _truth;

    public CompareCommand()
        : base(
            "compare",
            "Measure a graph against the true one: SHD, SID, precision, recall and F1.",
            FormatNames.SummaryAndJson)
    {
        _graph = AddInput<string>("GRAPH", "The graph to measure, in any graph format. Give - for standard input.");
        _truth = AddInput<string>("TRUTH", "The true graph, in any graph format.");
    }

    protected override void Execute(Invocation run)
    {
        var graph = run.ReadGraph(run.Parsed.GetRequiredValue(_graph));
        var truth = run.ReadGraph(run.Parsed.GetRequiredValue(_truth));
        var comparison = GraphComparison.Of(graph, truth);
        run.Messages.Warn(comparison.Warnings);
        run.Write(
            Renderers.SummaryOrJson(writer => ComparisonText.Write(comparison, writer), () =>
                ResultJson.Write(comparison)));
    }
}
