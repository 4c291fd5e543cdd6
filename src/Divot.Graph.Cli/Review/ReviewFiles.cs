using System.Text;
using Divot.Graph.Cli.Files;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.Cli.Review;

/// <summary>The three files that a review saves, which share their name up to its ending.</summary>
internal sealed record ReviewFiles(string Result)
{
    /// <summary>The result, the knowledge file and the picture.</summary>
    public string[] Paths =>
        [Result, Path.ChangeExtension(Result, "knowledge.txt"), Path.ChangeExtension(Result, "svg")];

    /// <summary>Files in the working folder that are named after an input, and replace nothing.</summary>
    public static ReviewFiles After(string input)
    {
        string stem = input == InputFiles.StandardInput
            ? "graph"
            : Path.GetFileName(Path.TrimEndingDirectorySeparator(input)).Split('.')[0];
        return Enumerable.Range(1, int.MaxValue)
            .Select(number => number > 1 ? Wording.Invariant($"-{number}") : "")
            .Select(suffix => new ReviewFiles($"{stem}.reviewed{suffix}.json"))
            .First(files => !files.Paths.Any(Path.Exists));
    }

    /// <summary>Each file is written in full before any of them takes the place of an earlier one.</summary>
    public void Write(string result, string knowledge, string picture, CancellationToken cancellation)
    {
        string[] texts = [result, knowledge, picture];
        void WriteFrom(int place) => AtomicFile.Write(Paths[place], stream =>
        {
            stream.Write(Encoding.UTF8.GetBytes(texts[place]));
            if (place + 1 < texts.Length)
                WriteFrom(place + 1);
        }, cancellation);

        try
        {
            WriteFrom(0);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(
                $"Could not save, and your corrections are still here. {exception.Message}", exception);
        }
    }
}
