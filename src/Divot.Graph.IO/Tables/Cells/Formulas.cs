namespace Divot.Graph.IO.Tables.Cells;

/// <summary>
/// Keeps a spreadsheet from running text as a formula, by an apostrophe that can be taken off again exactly.
/// </summary>
internal static class Formulas
{
    public static string Disarm(string text) => NeedsGuard(text) ? "'" + text : text;

    public static ReadOnlySpan<char> Restore(ReadOnlySpan<char> text) =>
        text.StartsWith('\'') && NeedsGuard(text) ? text[1..] : text;

    /// <summary>
    /// Text that already has apostrophes in front gets one more, so that restoring it is never in doubt.
    /// </summary>
    private static bool NeedsGuard(ReadOnlySpan<char> text) =>
        text.TrimStart('\'').TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
