using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Divot.Graph.Cli.Commands;
using Divot.Graph.Cli.Terminal;
using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph.Cli;

/// <summary>Parses a command line, runs its command, and turns every failure into a message and an exit code.</summary>
internal static class DivotTool
{
    public static int Run(IReadOnlyList<string> args, StandardStreams streams, CancellationToken cancellation)
    {
        var messages = new Messages(streams.Error);
        try
        {
            return Dispatch(args, streams, messages, cancellation);
        }
        catch (Exception exception)
        {
            return cancellation.IsCancellationRequested ? ExitCode.Interrupted : Explain(exception, messages);
        }
    }

    /// <summary>Not a <see cref="RootCommand"/>, which would take its name from the assembly.</summary>
    public static Command CreateRoot() =>
        new(
            "divot",
            "Finds which column of a table causes which, and how far each arrow can be believed.\nStart with:"
                + " divot discover data.csv")
        {
            new DiscoverCommand(),
            new ReviewCommand(),
            new OrientCommand(),
            new SkeletonCommand(),
            new PairCommand(),
            new CheckCommand(),
            new EffectCommand(),
            new WhatIfCommand(),
            new DriversCommand(),
            new ExplainCommand(),
            new CompareCommand(),
            new ConvertCommand(),
            new MergeCommand(),
            new SimulateCommand(),
            new HelpOption("--help", "-h"),
            new VersionOption(),
        };

    private static int Dispatch(
        IReadOnlyList<string> args, StandardStreams streams, Messages messages, CancellationToken cancellation)
    {
        bool wantsAll = args.TakeWhile(word => word != "--").Contains(ShortHelp.AllFlag);
        args = wantsAll ? [.. args.Select(word => word == ShortHelp.AllFlag ? "--help" : word)] : args;

        // A word that starts with @ is a name, not a file of further arguments.
        var parsed = CreateRoot().Parse(
            args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (!wantsAll && parsed is { Action: HelpAction, CommandResult.Command: DivotCommand asked })
        {
            ShortHelp.Write(asked, streams.Output);
            streams.Output.Flush();
            return ExitCode.Success;
        }

        if (parsed.Action is not (null or ParseErrorAction) || args.Count == 0)
            return ShowHelpOrVersion(args.Count == 0 ? CreateRoot().Parse("--help") : parsed, streams, args.Count == 0);

        if (UsageError(parsed) is { } error)
        {
            string help = parsed.CommandResult.Command is DivotCommand named
                ? $"divot {named.Name} --help"
                : "divot --help";
            messages.Error($"{error} See '{help}'.");
            return ExitCode.Refused;
        }

        ((DivotCommand)parsed.CommandResult.Command).Run(parsed, streams, messages, cancellation);
        return messages.HasErrors ? ExitCode.Refused : ExitCode.Success;
    }

    private static int ShowHelpOrVersion(ParseResult parsed, StandardStreams streams, bool unasked)
    {
        var writer = unasked ? streams.Error : streams.Output;
        parsed.Invoke(new InvocationConfiguration
        {
            Output = writer,
            Error = streams.Error,
            EnableDefaultExceptionHandler = false,
        });
        writer.Flush();
        return unasked ? ExitCode.Refused : ExitCode.Success;
    }

    private static string? UsageError(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is not DivotCommand)
        {
            return parsed.UnmatchedTokens is [string word, ..]
                ? $"There is no command {Wording.Quote(word)}. The nearest is"
                    + $" '{ColumnLookup.Nearest(word, [.. command.Subcommands.Select(known => known.Name)])}'."
                : "Name a command.";
        }

        // The parser would take a mistyped option for a file.
        var words = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        bool literal = parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash);
        if (!literal
            && words.Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word is ['-', _, ..]) is { } unknown)
        {
            string nearest = ColumnLookup.Nearest(
                unknown, [.. command.Options.Where(option => !option.Hidden).Select(option => option.Name)]);
            return $"There is no option {Wording.Quote(unknown)}. The nearest is '{nearest}'.";
        }

        if (command.Arguments.FirstOrDefault(argument =>
            argument.Arity.MinimumNumberOfValues > 0
                && parsed.GetResult(argument) is not { Tokens.Count: > 0 }) is { } missing)
        {
            return $"{missing.Name} is missing. {missing.Description}";
        }

        return parsed.Errors.Count > 0 ? parsed.Errors[0].Message : null;
    }

    private static int Explain(Exception exception, Messages messages)
    {
        switch (exception)
        {
            case AggregateException or TypeInitializationException when exception.InnerException is { } inner:
                return Explain(inner, messages);
            case OutOfMemoryException:
                messages.Error(
                    "Out of memory. Try fewer columns or rows; an analysis takes --columns, --exclude,"
                    + " --max-rows and --threads.");
                return ExitCode.Refused;
            case InvalidInputException or IOException or UnauthorizedAccessException:
                messages.Error(exception.Message);
                return ExitCode.Refused;
            default:
                messages.Error(
                    $"This is a fault in divot, not in your input: {exception.GetType().Name}: {exception.Message}");
                if (Environment.GetEnvironmentVariable("DIVOT_TRACE") is not null)
                    messages.Error(exception.StackTrace ?? "");
                return ExitCode.Fault;
        }
    }
}
