using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Sources;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Delimited;

/// <summary>Why a line cannot be split.</summary>
internal sealed record SplitFault(int Line, string Cause)
{
    public string In(string file) => $"{file}, line {Line}: {Cause}";
}

/// <summary>
/// Splits lines into cells, with quotes as in RFC 4180. A space as the delimiter stands for any run of spaces and tabs.
/// </summary>
internal sealed class RowSplitter(LineReader lines, char delimiter)
{
    /// <summary>Ends a file from DOS.</summary>
    private const char EndOfFile = '\u001A';

    private const char ByteOrderMark = '\uFEFF';

    private readonly Row _row = new();
    private readonly string _padding = delimiter == '\t' ? " " : " \t";

    /// <summary>Whether a line end within quotes stays as it is. Otherwise it becomes a line feed.</summary>
    public bool KeepsLineEnds { get; init; }

    /// <summary>The first text after a closing quote in the row last read. It is also added to its cell.</summary>
    public string? AfterQuote { get; private set; }

    /// <summary>What is wrong with the row last read, if anything. No row follows it.</summary>
    public SplitFault? Fault { get; private set; }

    /// <summary>The next row, valid until the next call; null at the end or at a <see cref="Fault"/>.</summary>
    public Row? Read()
    {
        if (!lines.TryRead(out var rest))
            return null;

        AfterQuote = null;
        rest = rest.TrimStart(ByteOrderMark).TrimEnd(EndOfFile);
        if (delimiter == ' ')
            rest = rest.TrimStart(_padding);
        _row.Start(lines.Line, rest.TrimStart(' ').StartsWith('#'));
        while (true)
        {
            bool quoted = !rest.IsEmpty && rest[0] <= '"' && rest.TrimStart(_padding).StartsWith('"');
            if (quoted && !ReadQuoted(ref rest))
                return null;

            int end = IndexOfDelimiter(rest);
            var tail = end < 0 ? rest : rest[..end];
            if (quoted && !tail.IsWhiteSpace())
                AfterQuote ??= tail.Trim().ToString();
            _row.Append(quoted ? tail.TrimEnd() : tail);
            if (_row.OpenLength > TableLimits.CellLength || _row.Count >= TableLimits.Columns + 1)
                return RefuseSize();
            _row.EndCell(quoted);

            rest = delimiter == ' ' ? rest[tail.Length..].TrimStart(_padding) : rest[(end + 1)..];
            if (end < 0 || (delimiter == ' ' && rest.IsEmpty))
                return _row;
        }
    }

    private int IndexOfDelimiter(ReadOnlySpan<char> text) =>
        delimiter == ' ' ? text.IndexOfAny(' ', '\t') : text.IndexOf(delimiter);

    /// <summary>Reads up to the closing quote, over as many lines as it takes.</summary>
    private bool ReadQuoted(ref ReadOnlySpan<char> rest)
    {
        int opened = lines.Line;
        rest = rest[(rest.IndexOf('"') + 1)..];
        while (true)
        {
            int quote = rest.IndexOf('"');
            _row.Append(quote < 0 ? rest : rest[..quote]);
            if (quote < 0)
            {
                if (_row.Hashed)
                {
                    rest = []; // A quote in a comment ends with its line.
                    return true;
                }

                _row.Append(KeepsLineEnds ? lines.LineEnd : "\n");
                if (_row.OpenLength > TableLimits.CellLength || _row.Length > FileLimits.LineLength
                    || !lines.TryRead(out rest))
                {
                    break;
                }
            }
            else if (rest[(quote + 1)..].StartsWith('"'))
            {
                _row.Append("\"");
                rest = rest[(quote + 2)..];
            }
            else
            {
                // Text after a quote that closes on a later line shows that it belongs to another cell, and rows would
                // be lost.
                rest = rest[(quote + 1)..];
                int end = IndexOfDelimiter(rest);
                if (opened == lines.Line || (end < 0 ? rest : rest[..end]).IsWhiteSpace())
                    return true;
                break;
            }
        }

        Fault = new(opened, $"the quote that opens cell {_row.Count + 1} is not closed.");
        return false;
    }

    private Row? RefuseSize()
    {
        string cause = _row.OpenLength > TableLimits.CellLength
            ? FileLimits.CellTooLong(_row.Count)
            : Wording.Invariant($"there are more than the limit of {TableLimits.Columns:N0} columns.");
        Fault = new(_row.Line, cause);
        return null;
    }
}
