using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;

namespace Divot.Graph.Orientation;

/// <summary>
/// A connected part of a skeleton whose modules have all been fitted, with the exact search that suits its shape.
/// </summary>
internal sealed class ExactPart
{
    /// <summary>Up to this many edges there are at most 64 orientations, and listing them is quickest.</summary>
    private const int ListedEdges = 6;

    /// <summary>
    /// The choices that branch and bound may visit for the best orientation: some tenths of a second.
    /// </summary>
    private const long WinnerBudget = 50_000_000;

    /// <summary>The choices that it may visit for each rival.</summary>
    private const long RivalBudget = 2_000_000;

    private readonly IOrientationSearch _winners;
    private readonly IOrientationSearch _rivals;

    public ExactPart(OrientationProblem problem, CancellationToken cancellation)
    {
        Problem = problem;
        IOrientationSearch? unbounded = problem.Edges.Length <= ListedEdges ? new Enumeration(problem) : null;
        _winners = unbounded ?? new BranchAndBound(problem, WinnerBudget, cancellation);
        _rivals = unbounded ?? new BranchAndBound(problem, RivalBudget, cancellation);
    }

    public OrientationProblem Problem { get; }

    /// <summary>The given graph with this part at its best.</summary>
    public (NumberedDag Dag, bool Proven) Best(NumberedDag dag)
    {
        var outcome = _winners.Best(new Turn[Problem.Edges.Length], Problem.TurnsOf(dag));
        return (Problem.Apply(outcome.Answer!, dag), outcome.Proven);
    }

    /// <summary>
    /// The best graph with an edge of the winner reversed, if any was found, and whether none is better.
    /// </summary>
    public (NumberedDag? Dag, bool Proven) Rival(NumberedDag winner, Link edge, NumberedDag? known)
    {
        int reversed = Problem.Find(edge);
        var settled = new Turn[Problem.Edges.Length];
        settled[reversed] = Opposite(Problem.TurnsOf(winner)[reversed]);
        var outcome = _rivals.Best(settled, known is null ? null : Problem.TurnsOf(known));
        return (outcome.Answer is null ? null : Problem.Apply(outcome.Answer, winner), outcome.Proven);
    }

    /// <summary>
    /// The graphs that come after the winner when only this part varies, best first. Each one found splits the rest of
    /// its set by the first edge that differs from it (Lawler 1972), so none comes twice.
    /// </summary>
    public (List<NumberedDag> Dags, bool Proven) RunnersUp(NumberedDag winner, int count, Workers workers)
    {
        List<NumberedDag> found = [];
        var pending = new PriorityQueue<(Turn[] Settled, Turn[] Answer), (double, int)>();
        Turn[] settled = new Turn[Problem.Edges.Length], answer = Problem.TurnsOf(winner);
        bool proven = true;
        for (int queued = 0; found.Count < count;)
        {
            List<Turn[]> sets = [];
            foreach (int edge in Indices.Where(settled.Length, edge => settled[edge] == Turn.Open))
            {
                settled[edge] = Opposite(answer[edge]);
                sets.Add([.. settled]);
                settled[edge] = answer[edge];
            }

            foreach (var (set, outcome) in sets.Zip(workers.Map(sets.Count, i => _rivals.Best(sets[i], null))))
            {
                proven &= outcome.Proven;
                if (outcome.Answer is not null)
                    pending.Enqueue((set, outcome.Answer), (Problem.Cost(outcome.Answer), queued++));
            }

            if (!pending.TryDequeue(out var next, out _))
                break;
            (settled, answer) = next;
            found.Add(Problem.Apply(answer, winner));
        }

        return (found, proven);
    }

    private static Turn Opposite(Turn turn) => turn == Turn.Kept ? Turn.Reversed : Turn.Kept;
}
