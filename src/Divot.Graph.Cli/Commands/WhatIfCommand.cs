using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

internal sealed class WhatIfCommand : ModelCommand
{
    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "Set a column to a number or a level in every row. Repeatable.",
    };

    public WhatIfCommand()
        : base("whatif", "Write the table as it would have been with some columns set.", [FormatNames.Csv]) =>
        Options.Insert(0, _set);

    protected override void Execute(Invocation run)
    {
        Dictionary<string, object> settings = [];
        foreach (string text in run.Parsed.GetValue(_set) ?? [])
        {
            var (name, value) = new FlagValue(_set.Name, text).Assignment("NAME=VALUE, such as dose=2.5");
            if (!settings.TryAdd(name, value.Text))
                throw new InvalidInputException($"--set names the column {Wording.Quote(name)} twice.");
        }

        var (rows, warnings) = Ask(run, model =>
            (model.WhatIf(settings, run.Cancellation), model.Warnings.Concat(model.WarningsFor(settings)).ToList()));
        run.Messages.Warn(warnings);
        run.Write((_, writer) =>
        {
            TableFile.WriteCsv(rows, writer);
            return [];
        });
    }
}
