using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

internal sealed class DiscoverCommand : AnalysisCommand
{
    private readonly Argument<string> _data;
    private readonly Option<string> _revise;
    private readonly ResultOutputs _outputs;

    private readonly Option<string> _shard = new("--shard")
    {
        HelpName = "I/K",
        Description = "Do share I of K (from 1) of the --stability runs, and write it as JSON for divot merge.",
    };

    public DiscoverCommand()
        : base(
            "discover",
            "Find the causal graph of a table, and test each direction.",
            FormatNames.SummaryAndGraphs,
            Stages.All)
    {
        _data = AddInput<string>("DATA", DataHelp);
        _revise = AddInputOption(
            "--revise", "Correct this result with more knowledge. It keeps its links, settings and earlier knowledge.");
        _outputs = new ResultOutputs(this);
        Options.Insert(Options.IndexOf(Options.First(option => option.Name == "--stability")) + 1, _shard);
    }

    protected override IReadOnlyList<string> FormatsFor(ParseResult parsed) =>
        parsed.GetValue(_shard) is null ? base.FormatsFor(parsed) : [FormatNames.Json];

    protected override void Execute(Invocation run)
    {
        var earlier = run.Parsed.GetValue(_revise) is { } path ? ReadToRevise(run, path) : null;
        var (reading, options) = ReadSettings(run, earlier);
        if (earlier is not null || run.Parsed.GetValue(_shard) is not { } share)
        {
            _outputs.Write(run, () => Analyse(run, _data, reading, (table, progress) => earlier is null
                ? CausalDiscovery.Discover(table, options, progress, run.Cancellation)
                : CausalDiscovery.Revise(table, earlier, options, progress, run.Cancellation)));
            return;
        }

        _outputs.WarnIfGiven(run, "with --shard");
        var (index, count) = new FlagValue(_shard.Name, share).Share();
        if (options.Stability == 0)
            throw new InvalidInputException("--shard divides the stability runs, so it needs --stability N.");
        var shard = Analyse(run, _data, reading, (table, progress) =>
            CausalDiscovery.DiscoverShard(table, index, count, options, progress, run.Cancellation));
        run.Messages.Warn(shard.Result.Warnings);
        run.Write(Renderers.Json(() => ResultJson.Write(shard)));
    }
}
