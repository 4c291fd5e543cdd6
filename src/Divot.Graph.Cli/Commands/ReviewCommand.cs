using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Cli.Review;
using Divot.Graph.Cli.Terminal;
using Divot.Graph.Diagnostics;
using Divot.Graph.Revision;

namespace Divot.Graph.Cli.Commands;

internal sealed class ReviewCommand : AnalysisCommand
{
    private readonly Argument<string> _data;
    private readonly Argument<string> _result;
    private readonly Option<string> _port = new("--port")
    {
        HelpName = "N",
        Description = "The port on 127.0.0.1. Default: a free one.",
    };

    private readonly Option<bool> _noBrowser = new("--no-browser")
    {
        Arity = ArgumentArity.Zero,
        Description = "Only print the address.",
    };

    public ReviewCommand()
        : base(
            "review",
            "Correct the graph in your browser, and see it follow.",
            [FormatNames.Json],
            Stages.All & ~(Stages.Ranking | Stages.Stability))
    {
        _data = AddInput<string>("DATA", DataHelp);
        _result = AddInput<string>("RESULT", "A result's JSON. Default: discover one.");
        _result.Arity = ArgumentArity.ZeroOrOne;
        Add(_port);
        Add(_noBrowser);
        Hide("--format");
        Options.First(option => option.Name == "--output").Description =
            "The JSON file to save to, with the knowledge file and the picture beside it. Default: NAME.reviewed.json.";
    }

    protected override void Execute(Invocation run)
    {
        string? path = run.Parsed.GetValue(_result);
        var earlier = path is null ? null : ReadToRevise(run, path);
        var (reading, options) = ReadSettings(run, earlier);
        var files = Files(run, path ?? run.Parsed.GetRequiredValue(_data));
        using var server = new ReviewServer(Port(run));
        var session = Analyse(run, _data, reading, (table, progress) =>
        {
            var result = earlier ?? CausalDiscovery.Discover(table, options, progress, run.Cancellation);
            return new ReviewSession(
                new Reviser(table, result, options, null, run.Cancellation), options.Knowledge, files);
        });
        run.Messages.Warn(session.Result.Warnings);
        run.Writer.Write(new Output(null, FormatNames.Text), Renderers.Json(() =>
            $"Reviewing at {server.Address}\nSave writes {InertText.Of(Wording.List(files.Paths))}. Stop with"
                + " Ctrl+C."));
        if (run.Parsed.GetResult(_noBrowser) is not { Implicit: false })
            OpenBrowser(server.Address, run.Messages);

        try
        {
            server.Serve(session, run.Cancellation);
        }
        catch (OperationCanceledException)
        {
            // This is how a review ends.
            run.Messages.Quiet = false;
            if (session.Unsaved is { } flags)
                run.Messages.Warn($"Your corrections were not saved. To go on with them, add: {flags}");
        }
    }

    private static ReviewFiles Files(Invocation run, string input)
    {
        string[] named = [.. run.Outputs.Select(output => output.Path).OfType<string>()];
        if (named.Length > 1)
            throw new InvalidInputException("A review takes one -o, and names its other files after it.");

        var files = named is [var result] ? new ReviewFiles(result) : ReviewFiles.After(input);
        foreach (string file in files.Paths.Skip(named.Length))
            run.Writer.Reserve(file);
        return files;
    }

    private static void OpenBrowser(string address, Messages messages)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            messages.Warn("No browser could be started. Open that address yourself.");
        }
    }

    private int Port(Invocation run) =>
        new FlagValue(_port.Name, run.Parsed.GetValue(_port) ?? "0")
            .Integer() is >= 0 and <= IPEndPoint.MaxPort and var port
            ? port
            : throw new InvalidInputException(
                $"--port takes 0 to {IPEndPoint.MaxPort}, not {run.Parsed.GetValue(_port)}.");
}
