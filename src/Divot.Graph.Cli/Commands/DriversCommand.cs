using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Cli.Summaries;
using Divot.Graph.IO;
using Divot.Graph.IO.Report;

namespace Divot.Graph.Cli.Commands;

internal sealed class DriversCommand : ModelCommand
{
    private readonly Option<string> _outcome = Flag("--outcome", "COLUMN", "The column to move.", required: true);
    private readonly Option<string> _levers = Flag("--levers", "A,B", "The columns that you control. Default: all.");
    private readonly Option<string> _goal =
        Flag("--goal", "raise|lower|either", "Which way the outcome should move. Default: either.");

    public DriversCommand()
        : base("drivers", "Rank the columns by how far changing each would move an outcome.", FormatNames.Answers)
    {
        foreach (var (place, option) in new[] { _outcome, _levers, _goal }.Index())
            Options.Insert(place, option);
    }

    protected override void Execute(Invocation run)
    {
        var query = new DriversQuery(run.Parsed.GetRequiredValue(_outcome))
        {
            Levers = run.Parsed.GetValue(_levers) is { } names ? new FlagValue(_levers.Name, names).Names() : null,
            Goal = new FlagValue(_goal.Name, run.Parsed.GetValue(_goal) ?? "either").Choice<Goal>(),
        };
        var needs = new Needs(_ => [query.Outcome, .. query.Levers ?? []]);
        var result = Ask(run, needs, model => model.Drivers(query, run.Cancellation));
        run.Messages.Warn(result.Warnings);
        run.Write(Renderers.Answer(
            text =>
                DriversText.Write(result, text), () => ResultJson.Write(result), () => DriversReport.Write(result)));
    }
}
