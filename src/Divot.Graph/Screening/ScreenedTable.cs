namespace Divot.Graph.Screening;

/// <summary>A usable column and its type.</summary>
/// <param name="Name">The user's name for it.</param>
/// <param name="Type">How it is modelled.</param>
/// <param name="Values">
/// Finite values in the user's units and row order, NaN where missing, at least two of them distinct.
/// Binary and categorical columns hold level codes from zero. The array may be the table's own: never write to it.
/// </param>
/// <param name="Levels">The label of each level code, for binary and categorical columns.</param>
internal sealed record ScreenedColumn(string Name, ColumnType Type, double[] Values, IReadOnlyList<string>? Levels)
{
    /// <summary>The value on which a zero-heavy column piles up, if that need not be its commonest.</summary>
    public double? Pile { get; init; }

    /// <summary>
    /// The column whose value says where this one was skipped. Those rows now hold a value of their own.
    /// </summary>
    public string? Gate { get; init; }

    public bool IsDiscrete => Type is ColumnType.Binary or ColumnType.Ordinal or ColumnType.Categorical;
}

/// <summary>The usable columns of a table, in the user's order, and what is to be said about the rest.</summary>
internal sealed record ScreenedTable(
    IReadOnlyList<ScreenedColumn> Columns,
    int RowCount,
    IReadOnlyList<LeftOutColumn> LeftOut,
    IReadOnlyList<string> Warnings);
