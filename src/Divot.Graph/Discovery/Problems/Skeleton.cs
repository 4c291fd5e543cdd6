using Divot.Graph.Graphs;

namespace Divot.Graph.Problems;

/// <summary>The links between the variables, and the scores by which to orient them.</summary>
/// <param name="Problem">What they are the links of.</param>
/// <param name="Scores">The module scores.</param>
/// <param name="Start">The links, in some orientation that the knowledge allows.</param>
/// <param name="Contenders">
/// Gives the graphs with other links that rival an orientation; null unless the links were chosen by score.
/// </param>
internal sealed record Skeleton(
    Problem Problem,
    ModuleScores Scores,
    NumberedDag Start,
    Func<NumberedDag, IEnumerable<NumberedDag>>? Contenders = null)
{
    /// <summary>In a revision, the edges that need no new test, each in the direction that scores better.</summary>
    public IReadOnlyDictionary<Link, CausalEdge> Kept { get; init; } = new Dictionary<Link, CausalEdge>();
}
