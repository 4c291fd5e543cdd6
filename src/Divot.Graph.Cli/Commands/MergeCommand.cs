using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

internal sealed class MergeCommand : DivotCommand
{
    private readonly Argument<string[]> _shards;
    private readonly FaintFlag _faint;

    public MergeCommand()
        : base(
            "merge",
            "Join the shards of a stability analysis into the result of a single run.",
            FormatNames.SummaryAndGraphs)
    {
        _shards = AddInput<string[]>("SHARD", "Every file that divot discover --shard wrote, in any order.");
        _faint = new FaintFlag(this);
    }

    protected override void Execute(Invocation run)
    {
        // Every unreadable shard is named, so that all of them can be rerun at once.
        List<StabilityShard> shards = [];
        foreach (string path in run.Parsed.GetRequiredValue(_shards))
        {
            try
            {
                string text = run.Inputs.ReadText(path);
                shards.Add(InputFiles.Naming(path, () => ResultJson.ReadShard(text)));
            }
            catch (InvalidInputException exception)
            {
                run.Messages.Error(exception.Message);
            }
        }

        if (shards.Count == 0)
            return;
        var result = CausalDiscovery.Merge(shards);
        if (run.Messages.HasErrors)
            return;
        run.Messages.Warn(result.Warnings);
        run.Write(Renderers.For(result, showsFaint: _faint.IsGiven(run.Parsed)));
    }
}
