using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Summaries;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

internal sealed class CompareCommand : DivotCommand
{
    private readonly Argument<string> _graph;
    private readonly Argument<string> _truth;
    private readonly GraphInputs _graphs;

    public CompareCommand()
        : base(
            "compare",
            "List the edges in which two graphs differ, with SHD, SID, precision, recall and F1.",
            FormatNames.SummaryAndJson)
    {
        _graph = AddInput<string>("GRAPH", "The graph to measure, in any graph format. Give - for standard input.");
        _truth = AddInput<string>("TRUTH", "The true graph, or an earlier one, in any graph format.");
        _graphs = new GraphInputs(this);
    }

    protected override void Execute(Invocation run)
    {
        var inputs = _graphs.Read(run, [run.Parsed.GetRequiredValue(_graph), run.Parsed.GetRequiredValue(_truth)]);
        var comparison = GraphComparison.Of(inputs[0].Graph, inputs[1].Graph);
        run.Messages.Warn(comparison.Warnings);
        run.Write(
            Renderers.SummaryOrJson(
                writer => ComparisonText.Write(comparison, writer), () => ResultJson.Write(comparison)));
    }
}
