namespace Divot.Graph.IO.Tables.Sources;

/// <summary>Opens a file for reading, and says in plain words why it cannot be.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            // Spreadsheets keep their files open for writing.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            string message = fault switch
            {
                FileNotFoundException or DirectoryNotFoundException => $"{path}: the file does not exist.",
                ArgumentException => $"'{path}' is not a file's name.",
                _ when Directory.Exists(path) => $"{path} is a folder, not a file.",
                UnauthorizedAccessException => $"{path}: permission to read the file is denied.",
                _ => $"{path} cannot be opened: {fault.Message}",
            };
            throw new InvalidInputException(message, fault);
        }
    }
}
