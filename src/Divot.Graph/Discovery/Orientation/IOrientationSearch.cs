namespace Divot.Graph.Orientation;

/// <summary>The outcome of a search.</summary>
/// <param name="Answer">The cheapest acyclic answer found; null if there is none.</param>
/// <param name="Proven">Whether no answer is cheaper.</param>
internal sealed record SearchOutcome(Turn[]? Answer, bool Proven);

/// <summary>Finds the cheapest acyclic answer to one <see cref="OrientationProblem"/>. Thread-safe.</summary>
internal interface IOrientationSearch
{
    /// <param name="settled">The turns that the answer must have.</param>
    /// <param name="known">An acyclic answer with those turns, if one is at hand.</param>
    SearchOutcome Best(Turn[] settled, Turn[]? known);
}
