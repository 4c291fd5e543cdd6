using Divot.Graph.Numerics;

namespace Divot.Graph.Scoring;

/// <summary>
/// Standardised residuals at one byte a row, clipped near four deviations, since thousands of modules keep theirs.
/// </summary>
internal sealed class CompactColumn
{
    private const float StepsPerDeviation = 32;
    private const sbyte Absent = sbyte.MinValue;

    /// <summary>Makes steps positive, so that the quick conversion, which cuts towards zero, rounds them.</summary>
    private const int Lift = 1024;

    private readonly sbyte[] _steps;

    public CompactColumn(ColumnBlock standardized, int[]? rows, int tableRows)
    {
        _steps = new sbyte[tableRows];
        if (rows is not null)
            Array.Fill(_steps, Absent);
        var values = standardized.Values;
        for (int i = 0; i < values.Length; i++)
        {
            int step = float.ConvertToIntegerNative<int>(values[i] * StepsPerDeviation + (Lift + 0.5f));
            _steps[rows is null ? i : rows[i]] =
                (sbyte)(Math.Clamp(step, Lift - sbyte.MaxValue, Lift + sbyte.MaxValue) - Lift);
        }
    }

    public bool Has(int row) => _steps[row] != Absent;

    /// <summary>A row's residual; zero where it has none.</summary>
    public float this[int row] => _steps[row] == Absent ? 0 : _steps[row] * (1 / StepsPerDeviation);
}
