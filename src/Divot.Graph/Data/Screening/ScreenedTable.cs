namespace Divot.Graph.Screening;

/// <summary>A usable column and its type.</summary>
/// <param name="Name">The user's name for it.</param>
/// <param name="Type">How it is modelled.</param>
/// <param name="Values">
/// Finite values in the user's units and row order, NaN where missing, at least two of them distinct.
/// A column with levels holds their codes from zero. The array may be the table's own: never write to it.
/// </param>
/// <param name="Levels">The label of each level code, for binary and categorical columns and ordered text.</param>
internal sealed record ScreenedColumn(string Name, ColumnType Type, double[] Values, IReadOnlyList<string>? Levels)
{
    /// <summary>The value on which a zero-heavy column piles up, if that need not be its commonest.</summary>
    public double? Pile { get; init; }

    /// <summary>
    /// The column whose value says where this one was skipped. Those rows now hold a value of their own.
    /// </summary>
    public string? Gate { get; init; }

    /// <summary>The columns with which a formula ties this one.</summary>
    public string[] Ties { get; init; } = [];

    /// <summary>The columns from which this one was surely computed, though it is kept.</summary>
    public string[] Sources { get; init; } = [];

    public ColumnRole Role { get; init; }

    /// <summary>The name of the user's column that an added one is made from, if any.</summary>
    public string? Origin { get; init; }

    /// <summary>How many steps earlier a past column is.</summary>
    public int Lag { get; init; }

    /// <summary>
    /// For each row, the mechanism that makes this column there: <see cref="Strata.Usual"/>, another number for one
    /// that is fitted apart, or <see cref="Strata.None"/>. Null if the usual one makes every row.
    /// </summary>
    public int[]? Strata { get; init; }

    public bool IsDiscrete => Type is ColumnType.Binary or ColumnType.Ordinal or ColumnType.Categorical;

    /// <summary>Whether the two depend on each other through how the table was made.</summary>
    public bool IsTiedTo(ScreenedColumn other) =>
        (Gate ?? Name) == (other.Gate ?? other.Name) || Gate == other.Name || other.Gate == Name
        || (Ties.Contains(other.Name) && other.Ties.Contains(Name));

    /// <summary>Whether the way that the table was made puts this column after another.</summary>
    public bool Follows(ScreenedColumn other) => Gate == other.Name || Sources.Contains(other.Name);

    /// <summary>Whether a value is the one that stands for a skipped question.</summary>
    public bool IsSkipped(double value) =>
        Gate is not null && (value == Pile || Levels?[(int)value] == SkipPatterns.SkippedLevel);
}

/// <summary>The usable columns of a table, in the user's order, and what is to be said about the rest.</summary>
internal sealed record ScreenedTable(
    IReadOnlyList<ScreenedColumn> Columns,
    int RowCount,
    IReadOnlyList<LeftOutColumn> LeftOut,
    IReadOnlyList<string> Warnings)
{
    /// <summary>The categories that stand for the user's dummies, as the table would have held them.</summary>
    public IReadOnlyList<Column> Merged { get; init; } = [];

    /// <summary>The columns that were left out as computed from others, each before its sources.</summary>
    public IReadOnlyList<Derivation> Computed { get; init; } = [];

    /// <summary>For each row, the cluster that is resampled as a whole; null if the rows are independent.</summary>
    public int[]? Clusters { get; init; }

    /// <summary>Whether those clusters are the user's groups.</summary>
    public bool HasManyGroups { get; init; }

    /// <summary>For each lag from 1, the row that lies so far before each row, or -1 if the table lacks it.</summary>
    public int[][] Before { get; init; } = [];

    public bool HasPast(int row) => Array.TrueForAll(Before, earlier => earlier[row] >= 0);

    public IEnumerable<ScreenedColumn> Observed => Columns.Where(column => column.Role == ColumnRole.Observed);

    public ScreenedTable Adding(IEnumerable<ScreenedColumn> columns) =>
        this with { Columns = [.. Columns, .. columns] };

    public ScreenedTable Warning(string warning) => this with { Warnings = [.. Warnings, warning] };
}

/// <summary>The numbers in <see cref="ScreenedColumn.Strata"/> that have a fixed meaning.</summary>
internal static class Strata
{
    public const int Usual = 0;

    /// <summary>The row says nothing of the column's causes.</summary>
    public const int None = -1;
}
