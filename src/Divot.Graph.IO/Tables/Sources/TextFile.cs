using System.Buffers;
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
        string whole = text.ToString();
        return source.AssumedCodePage && HoldsUtf8(whole)
            ? throw new InvalidInputException(
                $"{name} is UTF-8 but for a stray byte, which would garble its names. Save it again as UTF-8.")
            : whole;
    }

    /// <summary>Whether text that was decoded as Windows-1252 had the bytes of some letter in UTF-8.</summary>
    private static bool HoldsUtf8(string text)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(text);
        return Enumerable.Range(0, bytes.Length).Any(i =>
            bytes[i] >= 0xC2 && Rune.DecodeFromUtf8(bytes.AsSpan(i), out _, out _) == OperationStatus.Done);
    }
}
