using Divot.Graph.Numerics;

namespace Divot.Graph.Scoring;

/// <summary>Standardised residuals at one byte a row, clipped near four deviations, since thousands of modules keep theirs.</summary>
internal sealed class CompactColumn
{
    private const float StepsPerDeviation = 32;
    private const sbyte Absent = sbyte.MinValue;

    private readonly sbyte[] _steps;

    public CompactColumn(ColumnBlock standardized, int[]? rows, int tableRows)
    {
        _steps = new sbyte[tableRows];
        if (rows is not null)
            Array.Fill(_steps, Absent);
        var values = standardized.Values;
        for (int i = 0; i < values.Length; i++)
            _steps[rows is null ? i : rows[i]] = (sbyte)(Math.Clamp(float.ConvertToIntegerNative<int>(values[i] * StepsPerDeviation + 1024.5f), 1024 - 127, 1024 + 127) - 1024);
    }

    public bool Has(int row) => _steps[row] != Absent;

    /// <summary>A row's residual; zero where it has none.</summary>
    public float this[int row] => _steps[row] == Absent ? 0 : _steps[row] * (1 / StepsPerDeviation);
}
