using System.CommandLine;
using Divot.Graph.Cli.Commands;
using Divot.Graph.Cli.Summaries;
using Divot.Graph.Cli.Terminal;

namespace Divot.Graph.Cli;

/// <summary>A command's help on one screen: an example, and the flags that most people need.</summary>
internal static class ShortHelp
{
    public const string AllFlag = "--help-all";

    /// <summary>A command shows those of these flags that it has.</summary>
    private static readonly (string Title, string Flags)[] Groups =
    [
        ("The question",
            "--treatment --outcome --from --to --adjust --instrument --by --set --levers --goal --incident"),
        ("The graph", "--graph --skeleton --revise"),
        ("What you know", "--exogenous --sink --tier --require --drop"),
        ("The table", "--columns --exclude --group --time --lags"),
        ("The simulation", "--variables --rows --mean-degree --mechanism --noise --hidden-causes --truth"),
        ("Output", "--output --format --port --no-browser"),
    ];

    private static readonly Dictionary<string, string> Examples = new()
    {
        ["discover"] = "data.csv --exogenous age -o report.html",
        ["review"] = "data.csv result.json",
        ["orient"] = "data.csv --skeleton links.csv",
        ["skeleton"] = "data.csv -o links.csv",
        ["pair"] = "data.csv --columns dose,relief",
        ["check"] = "data.csv --graph graph.dot",
        ["effect"] = "data.csv --treatment dose --outcome relief --adjust age",
        ["whatif"] = "data.csv --graph graph.dot --set dose=2 -o rows.csv",
        ["drivers"] = "data.csv --outcome relief",
        ["explain"] = "data.csv --incident today.csv --outcome relief",
        ["compare"] = "result.json graph.dot",
        ["convert"] = "result.json -o graph.svg",
        ["merge"] = "shard-1.json shard-2.json -o result.json",
        ["simulate"] = "--variables 20 -o data.csv --truth graph.dot",
    };

    public static void Write(Command command, TextWriter writer)
    {
        string arguments = string.Concat(command.Arguments.Select(argument =>
            argument.Arity.MinimumNumberOfValues > 0 ? $" {argument.Name}" : $" [{argument.Name}]"));
        writer.WriteLine($"{command.Description}\n");
        writer.WriteLine($"Usage:    divot {command.Name}{arguments} [flags]");
        writer.WriteLine($"Example:  divot {command.Name} {Examples[command.Name]}");

        // A question is mostly asked of a given graph, and has its own flags to show.
        var groups = Groups.Where(group => command is not ModelCommand || group.Title != "What you know");
        var table = new TextTable("", "");
        foreach (var (title, flags) in groups)
        {
            var shown = flags.Split(' ').SelectMany(name => command.Options.Where(o => o.Name == name && !o.Hidden));
            foreach (var (place, option) in shown.Index())
            {
                if (place == 0)
                    table.AddCaption($"{title}:");
                table.Add($"{(option.Name == "--output" ? "-o" : option.Name)} {option.HelpName}",
                    FirstSentence(option.Description!));
            }
        }

        writer.WriteLine();
        table.Write(writer);
        writer.Paragraph($"All flags: divot {command.Name} {AllFlag}");
    }

    private static string FirstSentence(string text) =>
        text.IndexOf(". ", StringComparison.Ordinal) is > 0 and var end ? text[..(end + 1)] : text;
}
