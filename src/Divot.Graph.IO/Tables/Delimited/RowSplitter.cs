using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Sources;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Delimited;

/// <summary>Splits lines into cells, with quotes as in RFC 4180. A space as the delimiter stands for any run of spaces and tabs.</summary>
internal sealed class RowSplitter(LineReader lines, char delimiter, string name)
{
    /// <summary>Ends a file from DOS.</summary>
    private const char EndOfFile = '\u001A';

    private const char ByteOrderMark = '\uFEFF';

    private readonly Row _row = new();
    private readonly string _padding = delimiter == '\t' ? " " : " \t";

    /// <summary>What is wrong with the row last read, if anything. No row follows it.</summary>
    public string? Fault { get; private set; }

    /// <summary>The next row, valid until the next call; null at the end or at a <see cref="Fault"/>.</summary>
    public Row? Read()
    {
        if (!lines.TryRead(out var rest))
            return null;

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
            _row.Append(quoted ? tail.TrimEnd() : tail);
            if (_row.OpenLength > TableLimits.CellLength || _row.Count >= TableLimits.Columns + 1)
                return RefuseSize();
            _row.EndCell(quoted);

            rest = delimiter == ' ' ? rest[tail.Length..].TrimStart(_padding) : rest[(end + 1)..];
            if (end < 0 || (delimiter == ' ' && rest.IsEmpty))
                return _row;
        }
    }

    private int IndexOfDelimiter(ReadOnlySpan<char> text) => delimiter == ' ' ? text.IndexOfAny(' ', '\t') : text.IndexOf(delimiter);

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

                _row.Append("\n");
                if (_row.OpenLength > TableLimits.CellLength || _row.Length > FileLimits.LineLength || !lines.TryRead(out rest))
                    break;
            }
            else if (rest[(quote + 1)..].StartsWith('"'))
            {
                _row.Append("\"");
                rest = rest[(quote + 2)..];
            }
            else
            {
                // Text after a quote that closes on a later line shows that it belongs to another cell, and rows would be lost.
                rest = rest[(quote + 1)..];
                int end = IndexOfDelimiter(rest);
                if (opened == lines.Line || (end < 0 ? rest : rest[..end]).IsWhiteSpace())
                    return true;
                break;
            }
        }

        Fault = $"{name}, line {opened}: the quote that opens cell {_row.Count + 1} is not closed.";
        return false;
    }

    private Row? RefuseSize()
    {
        Fault = _row.OpenLength > TableLimits.CellLength
            ? FileLimits.CellTooLong($"{name}, line {_row.Line}", _row.Count)
            : Wording.Invariant($"{name}, line {_row.Line}: there are more than the limit of {TableLimits.Columns:N0} columns.");
        return null;
    }
}
