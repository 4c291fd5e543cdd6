using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph;

/// <summary>One named column of a <see cref="Table"/>: numbers or text. It holds its own copy of the values.</summary>
public sealed class Column
{
    /// <summary>Takes ownership of whichever array is given.</summary>
    internal Column(string name, double[]? numbers, string?[]? text)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (string.IsNullOrWhiteSpace(name))
            throw new InvalidInputException("A column's name is empty.");
        Name = name;
        Numbers = numbers;
        Text = text;
    }

    /// <summary>The column's name.</summary>
    public string Name { get; }

    internal double[]? Numbers { get; }

    internal string?[]? Text { get; }

    /// <summary>Why a reader could not make values of the cells, if it could not.</summary>
    internal ColumnFlaw? Flaw { get; init; }

    /// <summary>Whether the text is the cells as a file had them, numbers too.</summary>
    internal bool IsVerbatim { get; init; }

    internal int Length => Numbers?.Length ?? Text!.Length;

    /// <summary>A cell as text; null where it is blank.</summary>
    internal string? Cell(int row) =>
        Numbers is null ? Text![row] : double.IsFinite(Numbers[row]) ? Wording.Number(Numbers[row]) : null;

    /// <summary>A numeric column. NaN and infinities are missing cells.</summary>
    /// <param name="name">The column's name.</param>
    /// <param name="values">One value for each row.</param>
    /// <exception cref="InvalidInputException">The name is empty, or there are too many values.</exception>
    public static Column FromNumbers(string name, IEnumerable<double> values) => new(name, Copy(values), null);

    /// <summary>A column of text levels. Null and empty strings are missing cells.</summary>
    /// <param name="name">The column's name.</param>
    /// <param name="values">One value for each row.</param>
    /// <exception cref="InvalidInputException">The name is empty, or there are too many values.</exception>
    public static Column FromText(string name, IEnumerable<string?> values) => new(name, null, Copy(values));

    /// <summary>
    /// This changed column, in which each cell that is as it was read keeps the text that the file had.
    /// </summary>
    internal Column Over(Column written, Column read)
    {
        if (!written.IsVerbatim)
            return this;

        // Numbers that were written in another way, as with a decimal comma, must not mix with plain ones.
        bool IsPlain(int row) => read.Numbers is null || read.Cell(row) is null
            || (CellText.TryParseNumber(written.Text![row], out double number) && number == read.Numbers[row]);
        var rows = Enumerable.Range(0, Length);
        return rows.All(IsPlain)
            ? new(Name, null,
            [.. rows.Select(row => Cell(row) == read.Cell(row) ? written.Text![row] : Cell(row))])
            { IsVerbatim = true }
            : this;
    }

    internal Column With(ColumnFlaw? flaw) => new(Name, Numbers, Text) { Flaw = flaw };

    private static T[] Copy<T>(IEnumerable<T> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        T[] copy = values is T[] { Length: <= TableLimits.Rows } array
            ? [.. array]
            : [.. values.Take(TableLimits.Rows + 1)];
        TableLimits.Check("The column", 1, copy.Length);
        return copy;
    }
}
