namespace Divot.Graph.IO.Tables.Layouts;

/// <summary>Where a table lies in its file.</summary>
/// <param name="Names">A name for each cell of a row; empty where the header gives none.</param>
/// <param name="LastHeadLine">The last line on which a title or the header starts; zero if there is neither.</param>
/// <param name="StartsWithText">Whether the first column holds text, so that a row may start with <c>#</c>.</param>
internal sealed record Layout(string[] Names, int LastHeadLine, bool StartsWithText);
