namespace Divot.Graph.Cli.Files;

/// <summary>
/// Replaces a file in one step, so that a failure leaves the earlier one whole. Pipes and devices are written in place.
/// </summary>
internal static class AtomicFile
{
    /// <summary>
    /// Throws what <see cref="Write"/> would throw for want of a folder or a permission, and changes nothing.
    /// </summary>
    public static void Probe(string path)
    {
        string target = RealPath.Of(path, out bool isDescriptor);
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
            throw new IOException("It is a folder. Name a file.");
        if (!Directory.Exists(Path.GetDirectoryName(target)))
            throw new IOException("Its folder does not exist.");

        var file = new FileInfo(target);
        if (isDescriptor)
            return;
        if (file is { Exists: true, Length: 0 })
        {
            // Opening a FIFO would wait for a reader, and closing it would then end that reader's input.
            if (file.IsReadOnly)
                throw new UnauthorizedAccessException();
            return;
        }

        if (file.Exists)
            Open(target, FileMode.Open).Dispose();
        new FileStream(
            TemporaryBeside(target),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.None,
            0,
            FileOptions.DeleteOnClose).Dispose();
    }

    public static void Write(string path, Action<Stream> write, CancellationToken cancellation)
    {
        string target = RealPath.Of(path, out bool isDescriptor);
        using (var stream = isDescriptor ? Open(path, FileMode.Append) : OpenIfSpecial(target))
        {
            if (stream is not null)
            {
                write(stream);
                return;
            }
        }

        string temporary = TemporaryBeside(target);
        try
        {
            using var stream = Open(temporary, FileMode.CreateNew);

            // After Ctrl+C the process may end before the writer returns.
            using var cleanUp = cancellation.Register(() => TryDelete(temporary));
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            write(stream);
            stream.Flush(flushToDisk: true);
            cancellation.ThrowIfCancellationRequested();
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            TryDelete(temporary);
        }
    }

    /// <summary>
    /// .NET does not tell a file's kind. But pipes and devices have no length, and cannot be given one.
    /// </summary>
    private static FileStream? OpenIfSpecial(string target)
    {
        if (new FileInfo(target) is not { Exists: true, Length: 0 })
            return null;

        var stream = Open(target, FileMode.Open);
        try
        {
            stream.SetLength(0);
        }
        catch (Exception exception) when (exception is IOException or NotSupportedException)
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static string TemporaryBeside(string target) =>
        Path.Combine(Path.GetDirectoryName(target)!, $".divot-{Path.GetRandomFileName()}.tmp");

    private static void TryDelete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The failure that led here is the one to report.
        }
    }
}
