using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Cli.Summaries;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

internal sealed class SimulateCommand : DivotCommand
{
    private readonly FlagSet<SimulationOptions> _flags;

    private readonly Option<string[]> _truth = new("--truth")
    {
        HelpName = "FILE",
        Description = "Write the true graph, in the format that the extension names. Repeatable.",
    };

    public SimulateCommand()
        : base("simulate", "Make a table whose true graph is known.", [FormatNames.Csv, FormatNames.Text])
    {
        Add(_truth);
        _flags = SimulationFlags.AddTo(this);
    }

    protected override void Execute(Invocation run)
    {
        var options = _flags.Read(run.Parsed, new SimulationOptions(), run.Messages.Warn);
        Output[] truths =
            [.. (run.Parsed.GetValue(_truth) ?? []).Select(path => OutputPlan.ForFile(path, FormatNames.Graphs))];
        foreach (var truth in truths)
            run.Writer.Reserve(truth.Path);

        var data = run.WithProgress("Simulating", _ => Simulator.Simulate(options, run.Cancellation));
        foreach (var truth in truths)
            run.Writer.Write(truth, Renderers.For(data.Truth));
        run.Write((format, writer) =>
        {
            if (format == FormatNames.Text)
                GraphText.Write(data, writer);
            else
                TableFile.WriteCsv(data.Table, writer);
            return [];
        });
    }
}
