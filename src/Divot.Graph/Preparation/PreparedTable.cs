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

    public string Name => Source.Name;

    public ColumnType Type => Source.Type;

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

    public PreparedTable(PreparedColumn[] columns, int[] sourceRows)
    {
        Columns = columns;
        SourceRows = sourceRows;
        _missing = new int[columns.Length];
        for (int variable = 0; variable < columns.Length; variable++)
        {
            foreach (float value in columns[variable].Values)
                _missing[variable] += float.IsNaN(value) ? 1 : 0;
            HasMissing |= _missing[variable] > 0;
        }
    }

    public PreparedColumn[] Columns { get; }

    /// <summary>Each row's place in the screened table.</summary>
    public int[] SourceRows { get; }

    public int Count => Columns.Length;

    public int Rows => SourceRows.Length;

    public bool HasMissing { get; }

    public int Missing(int variable) => _missing[variable];

    /// <summary>Whether two variables depend on each other through how the table was made.</summary>
    public bool AreTiedByConstruction(int a, int b)
    {
        ScreenedColumn first = Columns[a].Source, second = Columns[b].Source;
        return (first.Gate ?? first.Name) == (second.Gate ?? second.Name)
            || first.Gate == second.Name || second.Gate == first.Name;
    }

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
        Array.ConvertAll(rows, row => SourceRows[row]));
}
