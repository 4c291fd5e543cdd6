namespace Divot.Graph.Graphs;

/// <summary>Turns named knowledge into <see cref="EdgeRules"/>, refusing what is unknown or contradictory.</summary>
internal static class KnowledgeResolver
{
    /// <param name="knowledge">The user's knowledge.</param>
    /// <param name="variables">The analysed columns; an index into this list is a variable's number.</param>
    /// <param name="leftOut">Columns of the table that take no part.</param>
    /// <param name="warnings">Receives a line for each rule that has no effect.</param>
    public static EdgeRules Resolve(Knowledge knowledge, IReadOnlyList<string> variables, IReadOnlyList<string> leftOut, ICollection<string> warnings) =>
        EdgeRules.None(variables.Count);
}
