namespace Divot.Graph.Tables;

/// <summary>Tells numbers that are a few levels, such as ratings, from measurements.</summary>
internal static class FewLevels
{
    /// <summary>Covers the usual rating scales.</summary>
    public const int Most = 10;

    /// <summary>Levels recur. A short column of measurements has few values too, but each about once.</summary>
    private const int RowsPerLevel = 3;

    public static bool Are(int distinct, int rows) => distinct <= Most && rows >= RowsPerLevel * distinct;
}
