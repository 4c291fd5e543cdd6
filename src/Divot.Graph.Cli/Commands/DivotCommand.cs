using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Cli.Terminal;

namespace Divot.Graph.Cli.Commands;

/// <summary>What every command has: input files, <c>--format</c>, <c>-o</c> and <c>--quiet</c>.</summary>
internal abstract class DivotCommand : Command
{
    private readonly List<Symbol> _inputs = [];
    private readonly IReadOnlyList<string> _formats;
    private readonly Option<string> _format = new("--format") { HelpName = "NAME" };

    private readonly Option<string[]> _output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write a file, in the format that its extension names. Repeatable.",
    };

    private readonly Option<bool> _quiet = new("--quiet", "-q")
    {
        Arity = ArgumentArity.Zero,
        Description = "No progress bar, no warnings, and no summary beside -o.",
    };

    /// <param name="name">The command's name.</param>
    /// <param name="description">Its help text.</param>
    /// <param name="formats">The formats that it can write, with the default first.</param>
    protected DivotCommand(string name, string description, IReadOnlyList<string> formats)
        : base(name, description)
    {
        _formats = formats;
        _format.Description = $"What to print: {FlagValue.Alternatives(formats)}. Default: {formats[0]}.";
        Add(_format);
        Add(_output);
        Add(_quiet);
    }

    public void Run(ParseResult parsed, StandardStreams streams, Messages messages, CancellationToken cancellation)
    {
        messages.Quiet = parsed.GetResult(_quiet) is { Implicit: false };
        var inputs = new InputFiles(
            [.. _inputs.SelectMany(symbol => parsed.GetResult(symbol)?.Tokens ?? []).Select(token => token.Value)],
            streams,
            cancellation);
        var writer = new OutputWriter(inputs.Paths, streams.Output, messages, cancellation);
        var outputs =
            OutputPlan.Of(FormatsFor(parsed), parsed.GetValue(_format), parsed.GetValue(_output) ?? [], messages.Quiet);
        foreach (var output in outputs)
            writer.Reserve(output.Path);
        Execute(
            new Invocation(
                parsed, inputs, outputs, writer, messages, streams.ErrorIsTerminal && !messages.Quiet, cancellation));
    }

    protected abstract void Execute(Invocation run);

    protected virtual IReadOnlyList<string> FormatsFor(ParseResult parsed) => _formats;

    /// <summary>Leaves out of the help some shared flags that this command refuses.</summary>
    protected void Hide(params string[] flags)
    {
        foreach (var option in Options.Where(option => flags.Contains(option.Name)))
            option.Hidden = true;
    }

    /// <summary>Adds an argument that names files to read, which no output may then replace.</summary>
    protected Argument<T> AddInput<T>(string name, string description)
    {
        var argument = new Argument<T>(name) { Description = description };
        if (typeof(T).IsArray)
            argument.Arity = ArgumentArity.OneOrMore;
        Add(argument);
        _inputs.Add(argument);
        return argument;
    }

    /// <summary>Adds an option that names a file to read, which no output may then replace.</summary>
    protected Option<string> AddInputOption(string name, string description, bool required = false)
    {
        var option = new Option<string>(name) { HelpName = "FILE", Description = description, Required = required };
        Options.Insert(0, option);
        _inputs.Add(option);
        return option;
    }
}
