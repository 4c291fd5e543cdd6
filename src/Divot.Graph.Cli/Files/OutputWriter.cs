using System.Text;
using Divot.Graph.Cli.Terminal;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.Cli.Files;

/// <summary>Checks outputs before the work and writes them after it. One that fails costs none of the others.</summary>
internal sealed class OutputWriter(
    IReadOnlyList<string> inputs, TextWriter standardOutput, Messages messages, CancellationToken cancellation)
{
    /// <summary>EPIPE, which .NET passes on as the HResult.</summary>
    private const int BrokenPipe = 32;

    private const int BufferSize = 1 << 16;

    private readonly HashSet<string> _reserved = new(RealPath.Comparer);

    /// <summary>
    /// Refuses a path that cannot be written, is an input, or is already another output. Null is standard output.
    /// </summary>
    public void Reserve(string? path)
    {
        if (path is "")
            throw new InvalidInputException("The name of an output file is empty.");
        try
        {
            string target = path is null ? "" : RealPath.Of(path, out _);
            if (!_reserved.Add(target))
                throw new IOException("Two outputs would go there.");
            if (path is null)
                return;
            if (inputs.FirstOrDefault(input => Leads(input, target)) is { } input)
                throw new IOException($"That would overwrite the input ({InputFiles.NameOf(input)}).");
            AtomicFile.Probe(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(Failure(path, exception), exception);
        }
    }

    public void Write(Output output, Renderer render)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            if (output.Path is null)
            {
                Render(standardOutput);
            }
            else
            {
                AtomicFile.Write(
                    output.Path,
                    stream => Render(new StreamWriter(stream, new UTF8Encoding(false), BufferSize) { NewLine = "\n" }),
                    cancellation);
            }
        }
        catch (IOException exception) when (exception.HResult == BrokenPipe)
        {
            // The reader has all that it wants.
        }
        catch (Exception exception) when (exception is not OperationCanceledException
            && !cancellation.IsCancellationRequested)
        {
            messages.Error(Failure(output.Path, exception));
        }

        void Render(TextWriter writer)
        {
            var warnings = render(output.Format, writer);
            writer.Flush();
            messages.Warn(warnings.Select(warning => output.Path is null ? warning : $"{output.Path}: {warning}"));
        }
    }

    private static bool Leads(string input, string target)
    {
        try
        {
            return RealPath.Comparer.Equals(
                RealPath.Of(input == InputFiles.StandardInput ? "/dev/stdin" : input, out _), target);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Reading the input will report what is wrong with it.
            return false;
        }
    }

    private static string Failure(string? path, Exception exception)
    {
        // The system's own message ends with the path of the temporary file.
        string cause = exception switch
        {
            UnauthorizedAccessException => "Permission denied.",
            FileNotFoundException or DirectoryNotFoundException => "No file can be made there.",
            PathTooLongException => "The name is too long.",
            OutOfMemoryException => "Out of memory.",
            IOException => $"{exception.Message.Split(" : '")[0].TrimEnd('.')}.",
            _ => exception.Message,
        };
        return $"Cannot write {(path is null ? "to standard output" : Wording.Quote(path))}. {cause}";
    }
}
