using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Independence;
using Divot.Graph.Indexing;
using Divot.Graph.Orientation;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;
using Divot.Graph.Scoring;
using Divot.Graph.Scoring.Paper;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Pipeline;

/// <summary>The search stages on one prepared table, with the fits that they share. A half-sample gets an analysis of its own.</summary>
internal sealed class Analysis
{
    /// <summary>Orientation and repair take turns until neither changes the graph, which seldom takes more than two.</summary>
    private const int MaxTurns = 4;

    private readonly EdgeRules _rules;
    private readonly ModuleCache? _otherScore;
    private Repair? _repair;

    /// <param name="table">The data.</param>
    /// <param name="rules">The knowledge.</param>
    /// <param name="options">The settings.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="isPair">Whether to score as the paper does for pairs, without a term for the cause.</param>
    public Analysis(PreparedTable table, EdgeRules rules, DiscoveryOptions options, Workers workers, bool isPair = false)
    {
        Table = table;
        _rules = rules;
        Options = options;
        Workers = workers;
        Bases = workers.Map(table.Count, v => new ParentBasis(table.Columns[v], table.CompleteRows(v)));
        Transport = Cache(new TransportScorer(table, Bases, options.DivergenceWeight, withWarps: true, workers));
        OutsideScore = options.CustomScore ?? (options.Score == ScoreKind.Paper ? new PaperScore(options.Paper, options.Seed, chargeRoots: !isPair) : null);
        _otherScore = OutsideScore is not null ? Cache(new CompleteRowScorer(table, OutsideScore))
            : options.Score == ScoreKind.Divergence ? Cache(new DivergenceScorer(new TransportScorer(table, Bases, 0, withWarps: false, workers)))
            : null;
    }

    public PreparedTable Table { get; }

    public DiscoveryOptions Options { get; }

    public Workers Workers { get; }

    public ParentBasis[] Bases { get; }

    /// <summary>The fits of the score that orients.</summary>
    public ModuleCache Modules => _otherScore ?? Transport;

    /// <summary>The transport fits. Only a likelihood can weigh an edge against its absence, so the repair and the edges' strengths use them whatever the score.</summary>
    public ModuleCache Transport { get; private set; }

    /// <summary>Whether the transport score has been confined to its linear Gaussian class.</summary>
    public bool IsLinearGaussian { get; private set; }

    /// <summary>The paper's score or a custom one, if either orients.</summary>
    public IModuleScore? OutsideScore { get; }

    public IDependenceTester Tester => field ??= (Options.CustomTest, Options.Test) switch
    {
        ({ } custom, _) => new CompleteRowTester(Table, custom),
        (_, TestKind.FisherZ) => new CompleteRowTester(Table, new FisherZTest()),
        (_, TestKind.Spearman) => new CompleteRowTester(Table, new SpearmanTest()),
        (_, TestKind.Kci) => new CompleteRowTester(Table, new KciTest()),
        _ => new GcmTester(Table, Workers),
    };

    public List<Link> TestIndependences() =>
        PcStable.FindSkeleton(Table.Count, Tester, _rules, Options.Alpha, Options.Repair ? PcLimits.BeforeRepair : PcLimits.Alone, Workers);

    /// <summary>The skeleton after the repair step, if that is on, in some orientation that the knowledge allows.</summary>
    public NumberedDag Mend(List<Link> skeleton)
    {
        var dag = new LocalSearch(CostOf(Transport), _rules, Workers).Start(Table.Count, skeleton).Dag;
        dag = Options.Repair ? Repaired(dag) : LocallyOriented(dag);
        return NarrowsToLinearGaussian(dag) && Options.Repair ? Repaired(dag) : dag;
    }

    /// <summary>Some orientation of a skeleton that must be kept as it is.</summary>
    public NumberedDag Direct(List<Link> skeleton)
    {
        string Name(int variable) => Table.Columns[variable].Name;
        foreach (var (a, b) in skeleton)
        {
            if (!_rules.Allows(a, b) && !_rules.Allows(b, a))
                throw new InvalidInputException($"The skeleton links '{Name(a)}' and '{Name(b)}', but the knowledge forbids an edge between them either way.");
        }

        var (dag, impossible) = new LocalSearch(CostOf(Modules), _rules, Workers).Start(Table.Count, skeleton);
        if (impossible is [var (from, to), ..])
            throw new InvalidInputException($"The knowledge directs the skeleton's edges into a cycle through '{Name(from)}' -> '{Name(to)}'.");

        for (int effect = 0; effect < Table.Count; effect++)
        {
            for (int cause = 0; cause < Table.Count; cause++)
            {
                if (_rules.Requires(cause, effect) && !dag[effect].Has(cause))
                    throw new InvalidInputException($"The knowledge requires '{Name(cause)}' -> '{Name(effect)}', but the skeleton does not link them, and a given skeleton is never changed.");
            }
        }

        if (_otherScore is null)
            NarrowsToLinearGaussian(dag = LocallyOriented(dag));
        return dag;
    }

    public Orienter OrienterFrom(NumberedDag start) => new(start, CostOf(Modules), _rules, Options.FitBudget, Workers);

    /// <summary>Graphs with other links that rival a winner, best first. There are none unless the score that orients also chose the links.</summary>
    public List<NumberedDag> Contenders(NumberedDag winner) => _otherScore is not null || _repair is null
        ? []
        : [.. IsLinearGaussian ? DoubtfulColliders.Shielded(winner, Transport, _rules) : [], .. _repair.Contenders(winner)];

    /// <summary>The same analysis of some of the rows.</summary>
    public Analysis OnRows(int[] rows) => new(Table.SelectRows(rows), _rules, Options, Workers.Nested());

    public double ScoreOf(NumberedDag dag)
    {
        double score = 0;
        for (int child = 0; child < dag.Count; child++)
            score += Modules[child, dag[child]].Score;
        return score;
    }

    private NumberedDag LocallyOriented(NumberedDag dag) => new Orienter(dag, CostOf(Transport), _rules, fitBudget: 0, Workers).Orient().Dag;

    private NumberedDag Repaired(NumberedDag dag)
    {
        var screen = new NoiseScreen(Transport, Bases);
        ParentSelection? selection = null;
        for (int turn = 0; turn < MaxTurns; turn++)
        {
            var oriented = LocallyOriented(dag);
            if (selection is { ScreensAll: true } && oriented == dag)
                break;

            selection = selection is { ScreensAll: true } ? selection : new ParentSelection(Transport, screen, _rules, oriented, Workers);
            _repair = new Repair(Transport, selection, _rules, Workers);
            dag = _repair.Improve(oriented);
            if (dag == oriented)
                break;
        }

        return NearCopies.PreferSources(dag, Transport, _rules);
    }

    /// <summary>Confines the transport score to its linear Gaussian class if a good graph shows nothing else.</summary>
    private bool NarrowsToLinearGaussian(NumberedDag dag)
    {
        var gaussian = Cache(new LinearGaussianScorer(Table, Bases));
        if (LinearGaussianScorer.Suffices(Transport, gaussian, dag))
            Transport = gaussian;
        return IsLinearGaussian = Transport == gaussian;
    }

    private ModuleCache Cache(IModuleScorer scorer) => new(Table, scorer, Workers.Cancellation);

    private static ModuleCost CostOf(ModuleCache modules) => (child, parents) => modules[child, parents].Score * modules.Table.Rows;
}
