using System.Text;

namespace Divot.Graph.IO.Tables.Sources;

/// <summary>Reads a whole text file, in any encoding that a table may have.</summary>
internal static class TextFile
{
    private const int BlockLength = 1 << 14;

    public static string ReadAll(string path)
    {
        using var stream = InputFile.Open(path);
        return ReadAll(stream, path, CancellationToken.None);
    }

    public static string ReadAll(Stream stream, string name, CancellationToken cancellation)
    {
        // Text takes two bytes a character, and twice that while it is gathered.
        long limit = Math.Min(FileLimits.DocumentBytes, FileLimits.PackedBytes / 2);
        using var bytes = ByteSource.Open(stream, name, limit, cancellation);
        var source = new TextSource(bytes, name, encoding: null);
        var text = new StringBuilder();
        char[] block = new char[BlockLength];
        for (int count; (count = source.Read(block)) > 0;)
            text.Append(block, 0, count);
        return text.ToString();
    }
}
