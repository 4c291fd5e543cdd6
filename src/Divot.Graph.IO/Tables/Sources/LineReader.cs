using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Tables.Sources;

/// <summary>Splits text at any line end, and can read its first lines more than once.</summary>
/// <param name="read">Fills some of a buffer with the next text, and returns how much: zero at the end.</param>
/// <param name="name">What messages call the text.</param>
internal sealed class LineReader(Func<Span<char>, int> read, string name)
{
    private const int BlockLength = 1 << 15;

    private char[] _buffer = new char[BlockLength];
    private int _start;
    private int _end;
    private bool _ended;
    private int _mark = -1;
    private int _markedLine;

    /// <summary>The number of the line last read, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The characters that ended that line.</summary>
    public string LineEnd { get; private set; } = "";

    /// <summary>The characters read since <see cref="Mark"/>.</summary>
    public int SinceMark => _start - _mark;

    /// <summary>Keeps the text from here on, for <see cref="Rewind"/>.</summary>
    public void Mark() => (_mark, _markedLine) = (_start, Line);

    public void Rewind() => (_start, Line) = (_mark, _markedLine);

    public void Unmark() => _mark = -1;

    /// <summary>Reads a line, which stays valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        for (int searched = 0; ; Fill())
        {
            var rest = _buffer.AsSpan(_start.._end);
            int found = rest[searched..].IndexOfAny('\r', '\n');
            int length = found < 0 ? rest.Length : searched + found;

            // A carriage return at the buffer's end may yet be followed by its line feed.
            if (_ended || length + 1 < rest.Length || (found >= 0 && rest[length] == '\n'))
            {
                line = rest[..length];
                LineEnd = rest[length..] switch
                {
                    [] => "",
                    ['\r', '\n', ..] => "\r\n",
                    ['\r', ..] => "\r",
                    _ => "\n",
                };
                _start += length + LineEnd.Length;
                if (Line == int.MaxValue)
                    throw new InvalidInputException($"{name} has more lines than can be counted.");
                Line += rest.IsEmpty ? 0 : 1;
                return !rest.IsEmpty;
            }

            searched = length;
            if (length > FileLimits.LineLength)
            {
                throw new InvalidInputException(
                    Wording.Invariant(
                        $"{name}, line {Line + 1}: the line is longer than the limit of {FileLimits.LineLength:N0}"
                        + $" characters."));
            }
        }
    }

    private void Fill()
    {
        int spent = _mark >= 0 ? _mark : _start;
        if (spent > 0)
        {
            _buffer.AsSpan(spent.._end).CopyTo(_buffer);
            (_start, _end, _mark) = (_start - spent, _end - spent, Math.Min(_mark, 0));
        }

        if (_buffer.Length - _end < BlockLength / 2)
            Array.Resize(ref _buffer, _buffer.Length * 2);
        int count = read(_buffer.AsSpan(_end));
        _end += count;
        _ended = count == 0;
    }
}
