using Divot.Graph.Indexing;
using Divot.Graph.Screening;

namespace Divot.Graph.Preparation;

/// <summary>A column ready for tests and fits.</summary>
/// <param name="Source">The screened column.</param>
/// <param name="Position">Its place among the screened columns.</param>
/// <param name="Values">
/// Level codes for a categorical column; otherwise standardised values. NaN where missing.
/// </param>
/// <param name="Centre">With <paramref name="Scale"/>, maps a value back to the user's units.</param>
/// <param name="Scale">Negative where the column was turned over.</param>
/// <param name="Pile">The value on which a zero-heavy column piles up; otherwise NaN.</param>
internal sealed record PreparedColumn(
    ScreenedColumn Source, int Position, float[] Values, double Centre, double Scale, float Pile)
{
    /// <summary>The values with ties spread over their rounding cells, for a density to be fitted to.</summary>
    public float[] Spread { get; init; } = Values;

    /// <summary>The variance that spreading adds in each row; null where there was nothing to spread.</summary>
    public float[]? CellVariances { get; init; }

    /// <summary>For a hidden cause, whose values are a random draw: each row's best estimate.</summary>
    public double[]? Estimates { get; init; }

    /// <summary>For a hidden cause that the linear model found: as a parent, it gets no curve.</summary>
    public bool ActsLinearly { get; init; }

    public string Name => Source.Name;

    public ColumnType Type => Source.Type;

    public ColumnRole Role => Source.Role;

    public bool IsDiscrete => Source.IsDiscrete;

    /// <summary>Whether many rows share a value.</summary>
    public bool IsCoarse => IsDiscrete || Type == ColumnType.ZeroHeavy || CellVariances is not null;

    /// <summary>Whether it has levels without a shape between them.</summary>
    public bool IsNominal => Type is ColumnType.Binary or ColumnType.Categorical;

    public double ToUserUnits(double value) => Centre + Scale * value;
}

/// <summary>
/// The data in a canonical form: the order of columns and rows, and each column's sign, follow from the ranks
/// of the values alone. A variable's number is its place here. Rows are in effect shuffled, so any run of them is a
/// fair sample.
/// </summary>
internal sealed class PreparedTable
{
    private readonly int[] _missing;
    private readonly double[] _usualShares;
    private readonly ScreenedTable _source;
    private readonly bool _hasCompanions;

    /// <summary>For each variable, the companions that a module takes with it. A past value has its column's.</summary>
    private readonly int[][] _companions;

    public PreparedTable(PreparedColumn[] columns, int[] sourceRows, ScreenedTable source)
    {
        _source = source;
        Observed = columns.Count(column => column.Role == ColumnRole.Observed);
        Named = Observed + columns.Count(column => column.Role == ColumnRole.Past);
        int[] companions = Indices.Where(columns.Length, v => columns[v].Role == ColumnRole.Companion);
        _hasCompanions = companions.Length > 0;
        _companions = Array.ConvertAll(columns, column => companions.Keep(v =>
            columns[v].Source.Origin is not { } origin
            || origin == (column.Role == ColumnRole.Past ? column.Source.Origin : column.Name)));
        Columns = columns;
        SourceRows = sourceRows;
        _missing = new int[columns.Length];
        for (int variable = 0; variable < columns.Length; variable++)
        {
            foreach (float value in columns[variable].Values)
                _missing[variable] += float.IsNaN(value) ? 1 : 0;
            HasMissing |= _missing[variable] > 0;
        }

        _usualShares = [.. columns.Select((_, v) => Math.Max(1, UsualRows(v, null)?.Length ?? Rows) / (double)Rows)];
    }

    public PreparedColumn[] Columns { get; }

    /// <summary>Each row's place in the screened table.</summary>
    public int[] SourceRows { get; }

    public int Count => Columns.Length;

    /// <summary>The number of the user's own columns, which come first.</summary>
    public int Observed { get; }

    /// <summary>
    /// The number of those and of their past values, which follow. Only these are causes in a result's edges.
    /// </summary>
    public int Named { get; }

    /// <summary>How many steps back the past columns reach.</summary>
    public int Lags => _source.Before.Length;

    public int Rows => SourceRows.Length;

    public bool HasMissing { get; }

    /// <summary>Whether the clusters are the user's groups, too many to give a term each.</summary>
    public bool HasManyGroups => _source.HasManyGroups;

    public int Missing(int variable) => _missing[variable];

    /// <summary>What a module is fitted to: its parents, their companions and the child's.</summary>
    public int[] Regressors(int child, int[] parents) => _hasCompanions
        ? parents.Append(child).SelectMany(v => _companions[v]).Aggregate(parents, Indices.With)
        : parents;

    /// <summary>Each row's cluster, numbered in the order of first appearance. An independent row is its own.</summary>
    public int[] Clusters()
    {
        if (_source.Clusters is not { } clusters)
            return Indices.Below(Rows);

        Dictionary<int, int> numbers = [];
        return Array.ConvertAll(SourceRows, row =>
            numbers.TryAdd(clusters[row], numbers.Count) ? numbers.Count - 1 : numbers[clusters[row]]);
    }

    /// <summary>
    /// Some values on this table's rows, as they stood so many steps before; zero where no row has them.
    /// </summary>
    public double[] Earlier(double[] values, int lag)
    {
        var bySourceRow = SourceRows.Zip(values).ToDictionary();
        return Array.ConvertAll(SourceRows, row => bySourceRow.GetValueOrDefault(_source.Before[lag - 1][row]));
    }

    /// <summary>What a test holds fixed to see a module's noise: its regressors, and the rows' experiment.</summary>
    public int[] HeldFixed(int child, int[] parents) => Indices
        .Where(Count, v => Columns[v].Role == ColumnRole.Experiment)
        .Aggregate(Regressors(child, parents), Indices.With);

    /// <summary>Which mechanism makes a variable in a row; see <see cref="ScreenedColumn.Strata"/>.</summary>
    public int StratumOf(int variable, int row) => Columns[variable].Source.Strata?[SourceRows[row]] ?? Strata.Usual;

    /// <summary>Those of some rows in which a variable's usual mechanism makes it; null stands for all rows.</summary>
    public int[]? UsualRows(int variable, int[]? rows) => Columns[variable].Source.Strata is null
        ? rows
        : (rows ?? Indices.Below(Rows)).Keep(row => StratumOf(variable, row) == Strata.Usual);

    /// <summary>The share of the rows that <see cref="UsualRows"/> gives.</summary>
    public double UsualShare(int variable) => _usualShares[variable];

    public PreparedTable Replacing(PreparedColumn[] columns) => new(columns, SourceRows, _source);

    public PreparedTable Adding(IEnumerable<PreparedColumn> columns) =>
        Replacing([.. Columns, .. columns]);

    /// <summary>Whether two variables depend on each other through how the table was made.</summary>
    public bool AreTiedByConstruction(int a, int b) => Columns[a].Source.IsTiedTo(Columns[b].Source);

    /// <summary>The rows in which none of the variables is missing; null stands for all rows.</summary>
    public int[]? CompleteRows(params ReadOnlySpan<int> variables)
    {
        int[]? rows = null;
        int count = Rows;
        foreach (int variable in variables)
        {
            if (_missing[variable] == 0)
                continue;

            rows ??= Indices.Below(Rows);
            float[] values = Columns[variable].Values;
            int kept = 0;
            for (int i = 0; i < count; i++)
            {
                rows[kept] = rows[i];
                kept += float.IsNaN(values[rows[i]]) ? 0 : 1;
            }

            count = kept;
        }

        return rows?[..count];
    }

    /// <summary>
    /// The variables as a custom test or score sees them, on the given rows; null stands for all rows.
    /// </summary>
    public Variable[] AsVariables(ReadOnlySpan<int> variables, int[]? rows)
    {
        var result = new Variable[variables.Length];
        for (int v = 0; v < result.Length; v++)
        {
            var column = Columns[variables[v]];
            var values = new double[rows?.Length ?? Rows];
            for (int i = 0; i < values.Length; i++)
                values[i] = column.Spread[rows?[i] ?? i];
            result[v] = new Variable(column.Name, column.Type, values);
        }

        return result;
    }

    public PreparedTable SelectRows(int[] rows) => new(
        Array.ConvertAll(Columns, column => column with
        {
            Values = Array.ConvertAll(rows, row => column.Values[row]),
            Spread = Array.ConvertAll(rows, row => column.Spread[row]),
            CellVariances = column.CellVariances is { } cells ? Array.ConvertAll(rows, row => cells[row]) : null,
        }),
        Array.ConvertAll(rows, row => SourceRows[row]),
        _source);
}
