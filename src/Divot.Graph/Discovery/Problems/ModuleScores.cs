using Divot.Graph.Fitting;
using Divot.Graph.Graphs;
using Divot.Graph.Regression;
using Divot.Graph.Scoring;
using Divot.Graph.Scoring.Paper;

namespace Divot.Graph.Problems;

/// <summary>The scores of one problem's modules, with the fits that the stages share.</summary>
/// <param name="Bases">How each variable enters the others' modules.</param>
/// <param name="Moments">The rough score.</param>
/// <param name="Transport">
/// The transport fits. Only a likelihood can weigh an edge against its absence, so the repair and the edges' strengths
/// use them whatever the score.
/// </param>
/// <param name="Fitter">Gives the mechanisms behind those fits.</param>
internal sealed record ModuleScores(
    ParentBasis[] Bases, Moments Moments, ModuleCache Transport, IMechanismFitter Fitter)
{
    /// <summary>The fits of the score that orients.</summary>
    public ModuleCache Orienting => Other ?? Transport;

    public bool TransportOrients => Other is null;

    /// <summary>Whether the transport score is confined to its linear Gaussian class.</summary>
    public bool IsLinearGaussian => Fitter is LinearGaussianScorer;

    /// <summary>These scores with all their classes. The confined ones give ratings a density, not chances.</summary>
    public ModuleScores Unconfined => BeforeConfining ?? this;

    /// <summary>The paper's score or a custom one, if either orients.</summary>
    public IModuleScore? Outside { get; private init; }

    /// <summary>The same scores on the first rows, if the table is long enough for those to save time.</summary>
    public ModuleScores? First { get; private init; }

    /// <summary>The scores that a search may use freely: those on the first rows, if there are such.</summary>
    public ModuleScores Sample => First ?? this;

    /// <summary>The transport score, as the local searches take it.</summary>
    public Race TransportRace => new(Moments.Cost, Trial, Transport.Cost, Moments.Leeway)
    {
        TrialShare = Sample.Transport.Table.Rows / (double)Transport.Table.Rows,
    };

    /// <summary>What the orientation minimises, as the searches take it.</summary>
    public Race OrientingRace => TransportOrients ? TransportRace : new Race(Orienting.Cost);

    /// <summary>These scores with the transport score as the one that orients.</summary>
    public ModuleScores ByTransport => this with { Other = null, Outside = null };

    private ModuleCache? Other { get; init; }

    private ModuleScores? BeforeConfining { get; init; }

    /// <param name="problem">The problem.</param>
    /// <param name="earlier">The scores of its first variables, if they are known, to take what still holds.</param>
    public static ModuleScores For(Problem problem, ModuleScores? earlier = null)
    {
        var (table, _, options, workers, isPair) = problem;
        earlier = earlier?.Unconfined;
        var scores = TransportOnly(problem, earlier);
        var bases = scores.Bases;
        if (problem.FirstRows() is { } first)
            scores = scores with { First = TransportOnly(first, earlier?.First) };

        var outside = options.CustomScore
            ?? (options.Score == ScoreKind.Paper
                ? new PaperScore(options.Paper, options.Seed, chargeRoots: !isPair)
                : null);
        if (outside is not null)
            return scores with { Outside = outside, Other = Cache(problem, new CompleteRowScorer(table, outside)) };
        if (options.Score != ScoreKind.Divergence)
            return scores;

        var withoutWarps = new TransportScorer(new ModuleFitter(table, bases, withWarps: false, workers), 0);
        return scores with { Other = Cache(problem, new DivergenceScorer(withoutWarps)) };
    }

    /// <summary>The transport score with all its classes, for fits on rows of the caller's choice.</summary>
    public IModuleScorer RichScorer(Problem problem) => new TransportScorer(
        (ModuleFitter)Unconfined.Fitter, problem.Options.DivergenceWeight);

    /// <summary>The same kind of scores for a problem with further variables.</summary>
    public ModuleScores Extended(Problem problem)
    {
        var scores = For(problem, this);
        return IsLinearGaussian ? scores.Confined(problem) : scores;
    }

    /// <summary>
    /// These scores confined to the linear Gaussian class, if a good graph shows nothing else; otherwise null.
    /// </summary>
    public ModuleScores? AsLinearGaussian(Problem problem, NumberedDag dag)
    {
        var gaussian = Cache(problem, new LinearGaussianScorer(problem.Table, Bases, spreadsTies: true));
        return LinearGaussianScorer.Suffices(Transport, gaussian, dag) ? Confined(problem) : null;
    }

    /// <summary>These scores, but that in a long table a graph's faint links take no fits.</summary>
    public ModuleScores SparingFaintLinks(NumberedDag dag) => First is null
        ? this
        : this with { Transport = Transport.Sparing(new FaintLinks(Moments, First.Transport, dag)) };

    private static ModuleScores TransportOnly(Problem problem, ModuleScores? earlier)
    {
        var (table, _, options, workers, _) = problem;
        var bases = workers.Map(table.Count, v =>
            v < earlier?.Bases.Length ? earlier.Bases[v] : ParentBasis.Of(table.Columns[v], table.CompleteRows(v)));
        var fitter = (earlier?.Fitter as ModuleFitter)?.Extended(table, bases)
            ?? new ModuleFitter(table, bases, withWarps: true, workers);
        var transport = Cache(problem, new TransportScorer(fitter, options.DivergenceWeight), earlier?.Transport);
        return new ModuleScores(bases, new Moments(table, bases, isLinear: false, earlier?.Moments), transport, fitter);
    }

    /// <summary>The rough cost on all rows, and what the full model adds to that on the first rows.</summary>
    private double Trial(int child, int[] parents)
    {
        if (First is null)
            return Transport.Cost(child, parents);

        int[] core = Transport.Faint?.Core(child, parents) ?? parents;
        var (fit, first) = (First.Transport[child, core], First.Transport.Table.Rows);
        double beyond = fit.Score - fit.Terms.Complexity - First.Moments.Cost(child, core) / first;
        return Moments.Cost(child, parents) + beyond * Transport.Table.Rows + fit.Terms.Complexity * first;
    }

    private ModuleScores Confined(Problem problem)
    {
        var scorer = new LinearGaussianScorer(problem.Table, Bases, spreadsTies: false);
        var moments = new Moments(problem.Table, Bases, isLinear: true);
        return new ModuleScores(Bases, moments, Cache(problem, scorer), scorer)
        {
            Outside = Outside,
            Other = Other,
            BeforeConfining = this,
        };
    }

    private static ModuleCache Cache(Problem problem, IModuleScorer scorer, ModuleCache? earlier = null) =>
        new(problem.Table, new RowAwareScorer(problem.Table, scorer), problem.Workers.Cancellation, earlier);
}
