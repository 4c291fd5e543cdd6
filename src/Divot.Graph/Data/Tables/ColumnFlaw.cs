namespace Divot.Graph.Tables;

/// <summary>Why the cells of one column could not be read as its values. It costs the column, not the table.</summary>
/// <param name="Reason">A clause that names the cell and its place.</param>
/// <param name="Advice">What the user can do, as a sentence.</param>
internal sealed record ColumnFlaw(string Reason, string Advice = "");
