namespace Divot.Graph.Data;

/// <summary>Decides which columns of a table are usable, and of which type they are.</summary>
internal static class Screening
{
    public static ScreenedTable Screen(Table table, IReadOnlyDictionary<string, ColumnType> overrides, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var columns = table.Columns.Select(c => new ScreenedColumn(c.Name, overrides.GetValueOrDefault(c.Name), c.Numbers!, null));
        return new ScreenedTable([.. columns], table.RowCount, [], table.Notes);
    }
}
