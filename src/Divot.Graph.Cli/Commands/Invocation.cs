using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Terminal;

namespace Divot.Graph.Cli.Commands;

/// <summary>One run of a command, whose output paths have been checked.</summary>
internal sealed record Invocation(
    ParseResult Parsed,
    InputFiles Inputs,
    IReadOnlyList<Output> Outputs,
    OutputWriter Writer,
    Messages Messages,
    bool ShowProgress,
    CancellationToken Cancellation)
{
    public T WithProgress<T>(string firstStage, Func<IProgress<DiscoveryProgress>?, T> work)
    {
        using var bar = ShowProgress ? new ProgressBar(firstStage, Cancellation) : null;
        return work(bar);
    }

    public void Write(Renderer render)
    {
        foreach (var output in Outputs)
            Writer.Write(output, render);
    }
}
