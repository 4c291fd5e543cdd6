using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

internal sealed class WhatIfCommand : ModelCommand
{
    private const string Form = "NAME=VALUE, such as dose=2.5";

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
        FlagValue[] given = [.. (run.Parsed.GetValue(_set) ?? []).Select(text => new FlagValue(_set.Name, text))];
        Array.ForEach(given, value => value.Assignment(Form));
        Dictionary<string, object> settings = [];
        IEnumerable<string> Settle(Table table)
        {
            foreach (var (name, value) in given.Select(value => value.Assignment(Form, table.ColumnNames)))
            {
                if (!settings.TryAdd(name, value.Text))
                    throw new InvalidInputException($"--set names the column {Wording.Quote(name)} twice.");
            }

            return settings.Keys;
        }

        var (rows, warnings) = Ask(run, new Needs(Settle) { Text = true }, model =>
            (model.WhatIf(settings, run.Cancellation), model.Warnings.Concat(model.WarningsFor(settings)).ToList()));
        run.Messages.Warn(warnings);
        run.Write((_, writer) =>
        {
            TableFile.WriteCsv(rows, writer);
            return [];
        });
    }
}
