using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.IO;
using Divot.Graph.IO.Formats;

namespace Divot.Graph.Cli.Commands;

/// <summary>A graph file that has been read.</summary>
internal sealed record GraphInput(string Path, string Text, CausalGraph Graph)
{
    /// <summary>The whole result, if the file is a result's JSON.</summary>
    public DiscoveryResult? AsResult() =>
        InputFiles.Naming(Path, () => ResultJson.IsResult(Text) ? ResultJson.ReadResult(Text) : null);
}

/// <summary>Reads the graphs of a command, and passes on what had to be assumed.</summary>
internal sealed class GraphInputs
{
    private readonly Option<string> _cause = new(MatrixReader.Flag)
    {
        HelpName = "row|column",
        Description = "Which side of an adjacency matrix is the cause, if its corner does not say. Default: row.",
    };

    public GraphInputs(Command command) => command.Add(_cause);

    /// <summary>Reads all of a run's graphs at once, to tell whether the flag applies to any.</summary>
    public GraphInput[] Read(Invocation run, string[] paths, GraphFormat? format = null)
    {
        MatrixCause? cause = run.Parsed.GetValue(_cause) is { } word
            ? new FlagValue(_cause.Name, word).Choice<MatrixCause>()
            : null;
        var inputs = Array.ConvertAll(paths, path =>
        {
            string text = run.Inputs.ReadText(path);
            var graph = InputFiles.Naming(path, () => GraphParser.Parse(text, format, cause));
            run.Messages.Warn(graph.Warnings.Select(warning => InputFiles.About(path, warning)));
            return new GraphInput(path, text, graph);
        });
        if (cause is not null && !inputs.Any(input => GraphParser.IsOpenMatrix(input.Text, format)))
            run.Messages.Warn($"{_cause.Name} has no effect without a matrix whose corner leaves the cause open.");
        return inputs;
    }

    public CausalGraph Read(Invocation run, string path) => Read(run, [path])[0].Graph;
}
