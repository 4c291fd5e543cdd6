using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

internal sealed class ConvertCommand : DivotCommand
{
    private readonly Argument<string> _graph;
    private readonly GraphInputs _graphs;
    private readonly FaintFlag _faint;

    private readonly Option<string> _from = new("--from")
    {
        HelpName = "NAME",
        Description = "The format of GRAPH. Default: told from its content.",
    };

    public ConvertCommand()
        : base(
            "convert",
            "Write a graph in another format. A result's JSON keeps the status of each edge.",
            FormatNames.SummaryAndGraphs)
    {
        _graph = AddInput<string>("GRAPH", "A graph or a result, in any graph format. Give - for standard input.");
        Add(_from);
        _graphs = new GraphInputs(this);
        _faint = new FaintFlag(this);
    }

    protected override void Execute(Invocation run)
    {
        string path = run.Parsed.GetRequiredValue(_graph);
        GraphFormat? from = run.Parsed.GetValue(_from) is { } name
            ? FormatNames.Parse(new FlagValue(_from.Name, name).OneOf(FormatNames.Graphs))
            : null;
        var input = _graphs.Read(run, [path], from)[0];
        run.Write(input.AsResult() is { } result
            ? Renderers.For(result, showsFaint: _faint.IsGiven(run.Parsed))
            : Renderers.For(input.Graph));
    }
}
