using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Cells;

/// <summary>The cells of one record of text or one row of a sheet. One instance is filled again and again.</summary>
internal sealed class Row
{
    private char[] _text = new char[256];
    private Cell[] _cells = new Cell[16];
    private int _length;

    /// <summary>The line, or the sheet's row, on which it starts.</summary>
    public int Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>Whether its line starts with <c>#</c>, which may or may not make it a comment.</summary>
    public bool Hashed { get; private set; }

    /// <summary>The characters in all its cells.</summary>
    public int Length => _length;

    /// <summary>The characters given to the cell that is being filled.</summary>
    public int OpenLength => _length - StartOf(Count);

    /// <summary>Whether it holds nothing, or only a rule under a header.</summary>
    public bool IsBlank
    {
        get
        {
            for (int i = 0; i < Count; i++)
            {
                var cell = this[i];
                if (!cell.IsEmpty && (cell.Length < 3 || cell.ContainsAnyExcept("-:=")))
                    return false;
            }

            return true;
        }
    }

    /// <summary>The number of cells that are not empty.</summary>
    public int Filled
    {
        get
        {
            int filled = 0;
            for (int i = 0; i < Count; i++)
                filled += this[i].IsEmpty ? 0 : 1;
            return filled;
        }
    }

    /// <summary>A cell's text without the space around it; empty past the last cell.</summary>
    public ReadOnlySpan<char> this[int index] => Verbatim(index).Trim();

    public ReadOnlySpan<char> Verbatim(int index) =>
        index < Count ? _text.AsSpan(StartOf(index).._cells[index].End) : [];

    /// <summary>Whether the file marks the cell as text, by quotes or by its type.</summary>
    public bool IsQuoted(int index) => index < Count && _cells[index].Quoted;

    /// <summary>The cell's value if the file stores it as a number; otherwise NaN.</summary>
    public double StoredNumber(int index) => index < Count ? _cells[index].Number : double.NaN;

    public bool IsNumber(int index) => NumberText.TryParse(this[index], out _);

    /// <summary>Whether the cell is neither a number nor a mark of a missing one.</summary>
    public bool IsWord(int index) =>
        !IsNumber(index) && !CellText.IsMissing(this[index]) && !CellText.IsMissingAmongNumbers(this[index]);

    public void Start(int line, bool hashed = false) => (Line, Hashed, Count, _length) = (line, hashed, 0, 0);

    public void Append(ReadOnlySpan<char> text)
    {
        if (_length + text.Length > _text.Length)
            Array.Resize(ref _text, 2 * (_length + text.Length));
        text.CopyTo(_text.AsSpan(_length));
        _length += text.Length;
    }

    public void EndCell(bool quoted, double number = double.NaN)
    {
        if (Count == _cells.Length)
            Array.Resize(ref _cells, 2 * Count + 1);
        _cells[Count++] = new Cell(_length, quoted, number);
    }

    public Row Copy() =>
        new()
        {
            _text = _text[.._length],
            _cells = _cells[..Count],
            _length = _length,
            Line = Line,
            Count = Count,
            Hashed = Hashed,
        };

    private int StartOf(int index) => index == 0 ? 0 : _cells[index - 1].End;

    private readonly record struct Cell(int End, bool Quoted, double Number);
}
