using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Scoring;

namespace Divot.Graph.Orientation;

/// <summary>The best orientation of a skeleton, and what comes closest to it.</summary>
/// <param name="Dag">The winner.</param>
/// <param name="Exact">Whether no orientation is better.</param>
/// <param name="Edges">The winner's edges.</param>
/// <param name="Rivals">
/// For each of them, the best graph found with it reversed; null where knowledge rules that out.
/// </param>
internal sealed record Oriented(NumberedDag Dag, bool Exact, List<Link> Edges, Proposal?[] Rivals);

/// <summary>
/// Orients one skeleton. Each connected part is solved exactly if its modules fit the budget, and by local search if
/// not.
/// </summary>
internal sealed class Orienter
{
    /// <summary>
    /// A rival that beats an unproven winner takes its place. This seldom happens twice, let alone this often.
    /// Where each rival takes all of a long table's rows, it may happen once.
    /// </summary>
    private const int MaxTakeovers = 20;

    private readonly Race _race;
    private readonly EdgeRules _rules;
    private readonly Workers _workers;
    private readonly LocalSearch _local;
    private readonly Func<Link, bool> _isKept;
    private readonly List<ExactPart> _exactParts = [];
    private readonly ExactPart?[] _partOf;
    private readonly NumberedDag _start;
    private readonly bool _allExact = true;

    /// <param name="start">Any orientation of the skeleton that the rules allow.</param>
    /// <param name="race">The modules' costs.</param>
    /// <param name="rules">The knowledge.</param>
    /// <param name="fitBudget">The most modules that one part may have and be solved exactly.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="isKept">
    /// Marks the edges that get no rival, and whose parts are only searched near the others.
    /// </param>
    public Orienter(
        NumberedDag start, Race race, EdgeRules rules, int fitBudget, Workers workers, Func<Link, bool>? isKept = null)
    {
        _isKept = isKept ?? (_ => false);
        _race = race;
        _rules = rules;
        _workers = workers;
        _local = new LocalSearch(race, rules, workers);
        _start = _local.Descend(start, _isKept);
        _partOf = new ExactPart?[start.Count];
        foreach (int[] part in _start.ConnectedParts().FindAll(part => part.Length > 1))
        {
            List<Link> edges = [.. part.SelectMany(child => _start[child].Select(parent => new Link(parent, child)))];
            var problem = new OrientationProblem(_start, edges.FindAll(edge => rules.Allows(edge.To, edge.From)));
            if (problem.FullSize > fitBudget * race.TrialShare || edges.Exists(edge => _isKept(edge)))
            {
                _allExact = false;
                continue;
            }

            _exactParts.Add(new ExactPart(problem.Price(race.Cost, limited: false, workers), workers.Cancellation));
            foreach (var edge in edges)
                _partOf[edge.To] = _partOf[edge.From] = _exactParts[^1];
        }
    }

    public Oriented Orient()
    {
        var (dag, exact) = (_start, _allExact);
        foreach (var part in _exactParts)
        {
            (dag, bool proven) = part.Best(dag);
            exact &= proven;
        }

        for (int takeovers = 0; ; takeovers++)
        {
            var winner = _local.Centre(dag);
            var edges = winner.Edges();
            var search = new RivalSearch(winner, _local, _rules);
            var rivals =
                _workers.Map(edges.Count, i => Rival(winner, search, edges[i]), 0.7, i => winner.ParentsAt(edges[i]));
            dag = Descent.Apply(winner, rivals);
            if (dag == winner || takeovers == (_race.TrialShare < 1 ? 1 : MaxTakeovers))
                return new Oriented(winner, exact, edges, rivals);
            dag = _race.TrialShare < 1 ? dag : _local.Descend(dag, _isKept);
        }
    }

    /// <summary>The best orientations, the winner first, and whether the list is proven to miss none.</summary>
    public (List<Proposal> Graphs, bool Proven) Top(Oriented oriented, int count)
    {
        var winner = oriented.Dag;
        List<Proposal> top = [new(winner, 0)];
        if (count == 1)
            return (top, true);

        bool proven = oriented.Exact;
        foreach (var part in _exactParts)
        {
            var (runnersUp, complete) = part.RunnersUp(winner, count - 1, _workers);
            proven &= complete;
            top = Cross(winner, top, runnersUp, count);
        }

        var local = oriented.Rivals.Where((_, i) => _partOf[oriented.Edges[i].To] is null).OfType<Proposal>();
        var distinct = local.Select(rival => rival.Dag)
            .DistinctBy(dag => string.Join(',', dag.Edges().Where(edge => !winner.Has(edge))));
        return (Cross(winner, top, [.. distinct], count), proven);
    }

    /// <summary>
    /// The best combinations of the graphs so far with alternatives for another part. Parts share no module, so gains
    /// add.
    /// </summary>
    private List<Proposal> Cross(NumberedDag winner, List<Proposal> top, List<NumberedDag> alternatives, int count)
    {
        var options =
            alternatives.Prepend(winner).Select(dag => new Proposal(dag, -_race.Cost.Increase(winner, dag))).ToList();
        return [.. top
            .SelectMany(graph =>
                options.Select(option => (Graph: graph.Dag, Option: option.Dag, Gain: graph.Gain + option.Gain)))
            .OrderByDescending(pair =>
                pair.Graph == winner && pair.Option == winner ? double.PositiveInfinity : pair.Gain)
            .Take(count)
            .Select(pair =>
                new Proposal(
                    pair.Option == winner ? pair.Graph : pair.Graph.With(winner.Differences(pair.Option), pair.Option),
                    pair.Gain))];
    }

    private Proposal? Rival(NumberedDag winner, RivalSearch search, Link edge)
    {
        if (_isKept(edge))
            return null;
        if (_partOf[edge.To] is not { } part)
            return _race.Best(winner, search.For(edge), _workers);
        if (part.Problem.Find(edge) < 0)
            return null;

        var known = _local.Reversals(winner, edge).MinBy(dag => Descent.Rounded(_race.Cost.Increase(winner, dag)));
        var (dag, proven) = part.Rival(winner, edge, known);
        var rival = dag is null ? null : new Proposal(dag, -_race.Cost.Increase(winner, dag));
        return proven ? rival : Proposal.Better(rival, _race.Best(winner, search.For(edge), _workers));
    }
}
