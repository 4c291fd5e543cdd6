using Divot.Graph.Graphs;

namespace Divot.Graph.Orientation;

/// <summary>
/// Branch and bound over the directions of edges, which suits large sparse skeletons. The bound lets each node choose
/// its parents alone, after cost has been passed along the edges until their two ends agree as far as they can
/// (dual decomposition). Its work is counted in choices visited, so a search that is cut short is cut alike on every
/// machine.
/// </summary>
internal sealed class BranchAndBound(OrientationProblem problem, long budget, CancellationToken cancellation)
    : IOrientationSearch
{
    /// <summary>Passes over the edges before a branch. More tighten the bound by less than a branch does.</summary>
    private const int Sweeps = 8;

    /// <summary>Answers within this many nats of one another count as equal.</summary>
    private const double Tolerance = 1e-6;

    public SearchOutcome Best(Turn[] settled, Turn[]? known)
    {
        var best = known;
        double least = known is null ? double.PositiveInfinity : problem.Cost(known);
        var pending = new Stack<Branch>();
        var root = new Branch(problem);
        bool feasible = true;
        for (int edge = 0; edge < settled.Length; edge++)
            feasible = feasible && (settled[edge] == Turn.Open || root.Settle(edge, settled[edge]));
        if (feasible)
            pending.Push(root);

        long work = 0;
        while (work < budget && pending.TryPop(out var branch))
        {
            cancellation.ThrowIfCancellationRequested();
            int split = -1;
            for (int sweep = 0; sweep < Sweeps; sweep++)
            {
                split = -1;
                if (!branch.Sweep(least - Tolerance, ref work))
                    break;

                var (answer, conflict, agreed) = branch.Read();
                if (conflict < 0 && problem.Cost(answer) is var cost && cost < least - Tolerance)
                    (best, least) = (answer, cost);
                split = conflict;
                if (agreed)
                    break;
            }

            if (split < 0)
                continue;

            var liked = branch.Leaning(split);
            var other = new Branch(branch);
            if (other.Settle(split, liked == Turn.Kept ? Turn.Reversed : Turn.Kept))
                pending.Push(other);
            if (branch.Settle(split, liked))
                pending.Push(branch);
        }

        return new SearchOutcome(best, Proven: pending.Count == 0);
    }

    /// <summary>
    /// Some settled edges, and the choices that agree with them at costs whose sum is unchanged for every answer.
    /// </summary>
    private sealed class Branch
    {
        private readonly OrientationProblem _problem;
        private readonly Choice[][] _choices;
        private readonly Turn[] _turns;
        private readonly Reachability _paths;
        private readonly double[] _reversalCost;

        public Branch(OrientationProblem problem)
            : this(problem, problem.Choices, new Turn[problem.Edges.Length], problem.FixedPaths)
        {
        }

        public Branch(Branch other)
            : this(other._problem, other._choices, other._turns, other._paths)
        {
        }

        private Branch(OrientationProblem problem, Choice[][] choices, Turn[] turns, Reachability paths)
        {
            _problem = problem;
            _choices = Array.ConvertAll(choices, row => (Choice[])row.Clone());
            _turns = (Turn[])turns.Clone();
            _paths = new Reachability(paths);
            _reversalCost = new double[turns.Length];
        }

        public Turn Leaning(int edge) => _reversalCost[edge] < 0 ? Turn.Reversed : Turn.Kept;

        /// <summary>Settles an edge. False if that closes a cycle or leaves a node without a choice.</summary>
        public bool Settle(int edge, Turn turn)
        {
            _turns[edge] = turn;
            var (from, to) = _problem.Edges[edge];
            return _paths.TryAdd(_problem.Directed(edge, turn)) && Keep(from, edge, turn) && Keep(to, edge, turn);
        }

        /// <summary>
        /// Evens out each open edge's two ends, and settles those with one way left. False if no answer here costs less
        /// than the limit.
        /// </summary>
        public bool Sweep(double limit, ref long work)
        {
            double bound = 0;
            foreach (var choices in _choices)
                bound += Cheapest(choices).Cost;
            for (int edge = 0; edge < _turns.Length && bound < limit; edge++)
            {
                if (_turns[edge] != Turn.Open)
                    continue;

                var (from, to) = _problem.Edges[edge];
                work += _choices[from].Length + _choices[to].Length + _choices.Length;
                var (keptFrom, reversedFrom) = Cheapest(from, edge);
                var (keptTo, reversedTo) = Cheapest(to, edge);
                double rest = bound - Math.Min(keptFrom, reversedFrom) - Math.Min(keptTo, reversedTo);
                double kept = _paths.Reaches(to, from) ? double.PositiveInfinity : rest + keptFrom + keptTo;
                double reversed = _paths.Reaches(from, to) ? double.PositiveInfinity : rest + reversedFrom + reversedTo;
                bound = Math.Min(kept, reversed);
                if (Math.Max(kept, reversed) >= limit)
                {
                    if (bound >= limit || !Settle(edge, kept < reversed ? Turn.Kept : Turn.Reversed))
                        return false;
                    continue;
                }

                _reversalCost[edge] = reversed - kept;
                double shift = (reversedTo - keptTo - reversedFrom + keptFrom) / 2;
                AddToReversed(from, edge, shift);
                AddToReversed(to, edge, -shift);
            }

            return bound < limit;
        }

        /// <summary>
        /// The answer that the nodes' cheapest choices spell, and an open edge to branch on if they do not spell one:
        /// the firmest on which its ends disagree or, if all agree, one that closes a cycle.
        /// </summary>
        public (Turn[] Answer, int Conflict, bool Agreed) Read()
        {
            var answer = new Turn[_turns.Length];
            int conflict = -1;
            for (int node = 0; node < _choices.Length; node++)
            {
                uint bits = Cheapest(_choices[node]).Reversed;
                foreach (int edge in _problem.EdgesAt[node])
                {
                    var turn = (bits & 1) == 0 ? Turn.Kept : Turn.Reversed;
                    if (answer[edge] != Turn.Open && answer[edge] != turn
                        && (conflict < 0 || Math.Abs(_reversalCost[edge]) > Math.Abs(_reversalCost[conflict])))
                    {
                        conflict = edge;
                    }

                    answer[edge] = turn;
                    bits >>= 1;
                }
            }

            if (conflict >= 0)
                return (answer, conflict, false);

            var paths = new Reachability(_paths);
            for (int edge = 0; edge < answer.Length; edge++)
            {
                if (_turns[edge] == Turn.Open && !paths.TryAdd(_problem.Directed(edge, answer[edge])))
                    return (answer, edge, true);
            }

            return (answer, -1, true);
        }

        private static Choice Cheapest(Choice[] choices)
        {
            var best = choices[0];
            foreach (var choice in choices)
                best = choice.Cost < best.Cost ? choice : best;
            return best;
        }

        private (double Kept, double Reversed) Cheapest(int node, int edge)
        {
            uint bit = Bit(node, edge);
            double kept = double.PositiveInfinity, reversed = double.PositiveInfinity;
            foreach (var (bits, cost) in _choices[node])
            {
                if ((bits & bit) == 0)
                    kept = cost < kept ? cost : kept;
                else
                    reversed = cost < reversed ? cost : reversed;
            }

            return (kept, reversed);
        }

        private void AddToReversed(int node, int edge, double shift)
        {
            uint bit = Bit(node, edge);
            foreach (ref var choice in _choices[node].AsSpan())
            {
                if ((choice.Reversed & bit) != 0)
                    choice = new Choice(choice.Reversed, choice.Cost + shift);
            }
        }

        private bool Keep(int node, int edge, Turn turn)
        {
            uint bit = Bit(node, edge), wanted = turn == Turn.Reversed ? bit : 0;
            _choices[node] = Array.FindAll(_choices[node], choice => (choice.Reversed & bit) == wanted);
            return _choices[node].Length > 0;
        }

        private uint Bit(int node, int edge)
        {
            uint bit = 1;
            for (int slot = 0; _problem.EdgesAt[node][slot] != edge; slot++)
                bit <<= 1;
            return bit;
        }
    }
}
