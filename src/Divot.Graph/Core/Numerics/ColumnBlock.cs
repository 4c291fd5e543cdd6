using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Divot.Graph.Execution;

namespace Divot.Graph.Numerics;

/// <summary>
/// Contiguous single-precision columns in the <see cref="Workspace"/>. Each column is padded with zeros
/// to a whole number of vectors, so that the kernels need no scalar tail.
/// </summary>
internal readonly unsafe struct ColumnBlock
{
    /// <summary>Two of the widest vectors that .NET has.</summary>
    private const int Padding = 32;

    private readonly float* _start;

    private ColumnBlock(float* start, int rows, int stride, int columns)
    {
        _start = start;
        Rows = rows;
        Stride = stride;
        Columns = columns;
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The padded length of a column.</summary>
    public int Stride { get; }

    /// <summary>The values of a block of one column.</summary>
    public Span<float> Values => this[0];

    public Span<float> this[int column] => new(Address(column), Rows);

    public static ColumnBlock Take(int rows, int columns = 1)
    {
        int stride = StrideFor(rows);
        var block = new ColumnBlock(Workspace.Take<float>(checked(stride * columns)).Start, rows, stride, columns);
        for (int column = 0; column < columns; column++)
            block.ClearPadding(column);
        return block;
    }

    /// <summary>A block of the given rows of some columns; null stands for all rows.</summary>
    public static ColumnBlock Of(ReadOnlySpan<float[]> columns, int[]? rows)
    {
        var block = Take(rows?.Length ?? columns[0].Length, columns.Length);
        for (int column = 0; column < columns.Length; column++)
            block.Set(column, columns[column], rows);
        return block;
    }

    /// <summary>A view of an array from <see cref="ToPinnedArray"/>, which the caller must keep alive.</summary>
    public static ColumnBlock Over(float[] pinned, int rows) => new(
        (float*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(pinned)),
        rows,
        StrideFor(rows),
        pinned.Length / StrideFor(rows));

    /// <summary>A copy that outlives the scope.</summary>
    public float[] ToPinnedArray()
    {
        float[] copy = GC.AllocateUninitializedArray<float>(Stride * Columns, pinned: true);
        new Span<float>(_start, copy.Length).CopyTo(copy);
        return copy;
    }

    /// <summary>The rows, rounded up to the pair of vectors that the kernels step by.</summary>
    public int PaddedRows => (Rows + Padding - 1) / Padding * Padding;

    public float* Address(int column) =>
        (uint)column < (uint)Columns
            ? _start + (long)column * Stride
            : throw new ArgumentOutOfRangeException(nameof(column));

    public ColumnBlock Slice(int first, int count) =>
        first + count <= Columns
            ? new(_start + (long)first * Stride, Rows, Stride, count)
            : throw new ArgumentOutOfRangeException(nameof(count));

    public ColumnBlock Column(int column) => Slice(column, 1);

    /// <summary>A new column with the values of this one.</summary>
    public ColumnBlock Copy()
    {
        var copy = Take(Rows);
        Values.CopyTo(copy.Values);
        return copy;
    }

    public float[] RowAt(int row)
    {
        var values = new float[Columns];
        for (int column = 0; column < values.Length; column++)
            values[column] = this[column][row];
        return values;
    }

    /// <summary>Fills a column from the given rows of an array; null stands for all rows.</summary>
    public void Set(int column, float[] source, int[]? rows)
    {
        var target = this[column];
        if (rows is null)
        {
            source.CopyTo(target);
            return;
        }

        for (int i = 0; i < target.Length; i++)
            target[i] = source[rows[i]];
    }

    /// <summary>
    /// The reverse of <see cref="Set"/>: a column as an array over all the table's rows, zero in the others.
    /// </summary>
    public float[] Scatter(int column, int[]? rows, int tableRows)
    {
        var source = this[column];
        if (rows is null)
            return source.ToArray();

        var target = new float[tableRows];
        for (int i = 0; i < source.Length; i++)
            target[rows[i]] = source[i];
        return target;
    }

    public void ClearPadding(int column) => new Span<float>(Address(column) + Rows, Stride - Rows).Clear();

    /// <summary>An odd number of pads keeps the columns from all falling into one cache set.</summary>
    private static int StrideFor(int rows) => (((rows + Padding - 1) / Padding) | 1) * Padding;
}
