using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;

namespace Divot.Graph.Cli.Commands;

internal sealed class SkeletonCommand : AnalysisCommand
{
    private readonly Argument<string> _data;

    public SkeletonCommand()
        : base(
            "skeleton",
            "Find which columns are directly linked, without directions.",
            FormatNames.SummaryAndGraphs,
            Stages.Knowledge | Stages.Tests | Stages.Repair)
    {
        _data = AddInput<string>("DATA", DataHelp);
    }

    protected override void Execute(Invocation run)
    {
        var (reading, options) = ReadSettings(run);
        var result = Analyse(run, _data, reading, (table, progress) =>
            CausalDiscovery.FindSkeleton(table, options, progress, run.Cancellation));
        run.Messages.Warn(result.Warnings);
        run.Write(Renderers.For(result));
    }
}
