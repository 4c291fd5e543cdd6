using System.CommandLine;
using Divot.Graph.Export;

namespace Divot.Graph.Cli.Flags;

/// <summary>The flag of every command that shows a result, by which its faint links are not folded away.</summary>
internal sealed class FaintFlag
{
    private readonly Option<bool> _option = new("--faint")
    {
        Arity = ArgumentArity.Zero,
        Description = $"Also list and draw the faint links: those that explain {EdgeLooks.FaintMeaning}.",
    };

    public FaintFlag(Command command) => command.Add(_option);

    public bool IsGiven(ParseResult parsed) => parsed.GetResult(_option) is { Implicit: false };
}
