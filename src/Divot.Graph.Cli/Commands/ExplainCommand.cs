using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Summaries;
using Divot.Graph.IO;
using Divot.Graph.IO.Report;

namespace Divot.Graph.Cli.Commands;

internal sealed class ExplainCommand : ModelCommand
{
    private readonly Option<string> _incident;
    private readonly Option<string> _outcome =
        Flag("--outcome", "COLUMN", "The column in which the trouble shows.", required: true);

    public ExplainCommand()
        : base("explain", "Find where an unusual outcome began, given normal rows.", FormatNames.Answers, "NORMAL")
    {
        Options.Insert(0, _outcome);
        _incident = AddInputOption(
            "--incident", "One row or more from when things went wrong, with the same columns.", required: true);
    }

    protected override void Execute(Invocation run)
    {
        string outcome = run.Parsed.GetRequiredValue(_outcome), path = run.Parsed.GetRequiredValue(_incident);

        // The normal table says which columns count and what their types are; the incident need not have them all.
        Table? incident = null;
        var needs = new Needs(_ => [outcome])
        {
            Prepare = reading => incident = run.Inputs.ReadTable(
                path, reading with { Columns = [], Exclude = [], ColumnTypes = new Dictionary<string, ColumnType>() }),
        };
        var model = Ask(run, needs, fitted => fitted);
        var result = InputFiles.Naming(path, () => model.Explain(incident!, outcome, run.Cancellation));
        run.Messages.Warn(result.Warnings);
        run.Write(Renderers.Answer(
            text => ExplanationText.Write(result, text),
            () => ResultJson.Write(result),
            () => ExplanationReport.Write(result)));
    }
}
