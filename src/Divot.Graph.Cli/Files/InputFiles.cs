using Divot.Graph.Cli.Terminal;
using Divot.Graph.IO;
using Divot.Graph.IO.Formats;
using Divot.Graph.IO.Tables.Sources;

namespace Divot.Graph.Cli.Files;

/// <summary>Reads the files that a command line names, where <c>-</c> is standard input.</summary>
internal sealed class InputFiles
{
    public const string StandardInput = "-";

    private readonly StandardStreams _streams;
    private readonly CancellationToken _cancellation;

    public InputFiles(IReadOnlyList<string> paths, StandardStreams streams, CancellationToken cancellation)
    {
        if (paths.Count(path => path == StandardInput) > 1)
            throw new InvalidInputException("Standard input (-) can stand for one file only.");
        if (paths.Contains(""))
            throw new InvalidInputException("The name of an input file is empty.");
        Paths = paths;
        _streams = streams;
        _cancellation = cancellation;
    }

    public IReadOnlyList<string> Paths { get; }

    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    /// <summary>The message with the file's name in front, unless it is there already.</summary>
    public static string About(string path, string message) =>
        message.StartsWith(NameOf(path), StringComparison.Ordinal) ? message : $"{NameOf(path)}: {message}";

    /// <summary>Runs a library call that does not know which file its input came from.</summary>
    public static T Naming<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException exception)
        {
            throw new InvalidInputException(About(path, exception.Message), exception);
        }
    }

    public Table ReadTable(string path, TableReadOptions options) => path == StandardInput
        ? TableFile.Read(_streams.OpenInput(), NameOf(path), options, _cancellation)
        : TableFile.Read(path, options, _cancellation);

    public Knowledge ReadKnowledge(string path) =>
        path == StandardInput ? Naming(path, () => KnowledgeFile.Parse(ReadText(path))) : KnowledgeFile.Read(path);

    public IReadOnlyList<Intervention> ReadTargets(string path) =>
        Naming(path, () => TargetsFile.Parse(ReadText(path)));

    public string ReadText(string path) =>
        path == StandardInput
            ? TextFile.ReadAll(_streams.OpenInput(), NameOf(path), _cancellation)
            : TextFile.ReadAll(path);
}
