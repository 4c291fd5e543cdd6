using Divot.Graph.Graphs;

namespace Divot.Graph.Orientation;

/// <summary>Finds the best orientation by listing them all.</summary>
internal sealed class Enumeration(OrientationProblem problem) : IOrientationSearch
{
    /// <summary>
    /// Every acyclic answer with the settled turns, lazily and once each. An acyclic set of edges can always be
    /// completed, so no branch is a dead end and the work between two answers is polynomial.
    /// </summary>
    public static IEnumerable<Turn[]> AcyclicOrientations(OrientationProblem problem, Turn[] settled)
    {
        var pending = new Stack<Partial>();
        if (problem.PathsWith(settled) is { } start)
            pending.Push(new Partial(settled, start, 0));
        while (pending.TryPop(out var partial))
        {
            int edge = Array.IndexOf(partial.Turns, Turn.Open, partial.Next);
            if (edge < 0)
            {
                yield return partial.Turns;
                continue;
            }

            for (var turn = Turn.Reversed; turn != Turn.Open; turn--)
            {
                var paths = new Reachability(partial.Paths);
                if (!paths.TryAdd(problem.Directed(edge, turn)))
                    continue;

                var turns = (Turn[])partial.Turns.Clone();
                turns[edge] = turn;
                pending.Push(new Partial(turns, paths, edge + 1));
            }
        }
    }

    public SearchOutcome Best(Turn[] settled, Turn[]? known)
    {
        Turn[]? best = null;
        double least = double.PositiveInfinity;
        foreach (var answer in AcyclicOrientations(problem, settled))
        {
            double cost = problem.Cost(answer);
            if (cost < least)
                (best, least) = (answer, cost);
        }

        return new SearchOutcome(best, Proven: true);
    }

    private sealed record Partial(Turn[] Turns, Reachability Paths, int Next);
}
