namespace Divot.Graph;

/// <summary>An analysed column.</summary>
public sealed record ColumnSummary
{
    internal ColumnSummary()
    {
    }

    /// <summary>The column's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>How it was modelled.</summary>
    public ColumnType Type { get; internal init; }

    /// <summary>Its missing cells among the rows used.</summary>
    public int Missing { get; internal init; }
}

/// <summary>What an analysis used of a table.</summary>
public sealed record DataSummary
{
    internal DataSummary()
    {
    }

    /// <summary>The rows in the table.</summary>
    public int Rows { get; internal init; }

    /// <summary>The rows analysed: fewer where the table was sampled or rows were empty.</summary>
    public int RowsUsed { get; internal init; }

    /// <summary>The cells with a value among the rows and columns analysed.</summary>
    public long CellsUsed { get; internal init; }

    /// <summary>The cells without one.</summary>
    public long CellsMissing { get; internal init; }

    /// <summary>The analysed columns, in the table's order.</summary>
    public IReadOnlyList<ColumnSummary> Columns { get; internal init; } = [];

    /// <summary>The column that names the rows' groups, if one was given.</summary>
    public string? Group { get; internal init; }

    /// <summary>The column that gives the time, if one was given.</summary>
    public string? Time { get; internal init; }

    /// <summary>The column of weights, if one was given.</summary>
    public string? Weights { get; internal init; }

    /// <summary>The column that names the experiments, if one was given.</summary>
    public string? Experiment { get; internal init; }

    /// <summary>The columns in which each row was allowed to depend on the one before it.</summary>
    public IReadOnlyList<string> DependentColumns { get; internal init; } = [];

    /// <summary>How many steps back a cause could lie; zero if the rows were not taken as a time series.</summary>
    public int Lags { get; internal init; }

    /// <summary>The other columns, each with its reason.</summary>
    public IReadOnlyList<LeftOutColumn> LeftOut { get; internal init; } = [];
}
