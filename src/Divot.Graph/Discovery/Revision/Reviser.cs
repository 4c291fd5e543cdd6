using Divot.Graph.Confidence;
using Divot.Graph.Constraints;
using Divot.Graph.Graphs;
using Divot.Graph.HiddenCauses;
using Divot.Graph.Indexing;
using Divot.Graph.Intake;
using Divot.Graph.Problems;
using Divot.Graph.Repairs;
using Divot.Graph.Reporting;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Revision;

/// <summary>
/// Solves a result's directions again under more knowledge. Only the links at columns that the knowledge touches are
/// tested again, and then those beside any that this turns or decides. Every revision starts from the same result and
/// shares its fits, so a later one is quick and leaving knowledge out undoes it exactly. A long table is revised on its
/// first rows, which are a fair sample: that errs towards leaving an arrow undecided.
/// </summary>
internal sealed class Reviser
{
    private readonly DiscoveryResult _earlier;
    private readonly PreparedInput _input;
    private readonly Skeleton _skeleton;
    private readonly Dictionary<Link, CausalEdge> _edges;

    public Reviser(
        Table table,
        DiscoveryResult earlier,
        DiscoveryOptions options,
        IProgress<DiscoveryProgress>? progress,
        CancellationToken cancellation)
    {
        _earlier = earlier;
        _input = SameTable.Prepare(table, earlier, options, progress, cancellation);
        _input = _input with { Problem = _input.Problem.FirstRows() ?? _input.Problem };
        var (graph, problem) = (earlier.ToUnrolledGraph(), _input.Problem);
        var drawn = NumberedDag.Of(problem.Table.Count, _input.Names.ToLinks(graph, "result", keepDirections: true));
        var stored = earlier.Edges.ToDictionary(edge => (edge.Source, edge.Effect));
        _edges = drawn.Edges().ToDictionary(edge => edge, edge => stored[(Name(edge.From), Name(edge.To))]);

        problem.Workers.Meter.Begin("Fitting the result's graph", Milestones.Repair);
        var skeleton =
            HiddenCauseStage.Given(SkeletonStage.Drawn(problem, drawn), _input.Names.HiddenCausesOf(graph, "result"));
        var (whole, scores, dag, _) = skeleton;
        bool wasLinear = earlier.Modules.All(module => module.Class is ModuleClass.Root or ModuleClass.LinearGaussian);
        _skeleton = skeleton with
        {
            Problem = whole with
            {
                Confounded =
                    [.. _edges.Keys.Where(edge => _edges[edge].UndecidedReason == UndecidedReason.HiddenCause)],
            },
            Scores = (wasLinear ? scores.AsLinearGaussian(whole, dag) : null) ?? scores,
        };
    }

    /// <summary>The result under its own knowledge and some more.</summary>
    public DiscoveryResult With(Knowledge more)
    {
        var (table, leftOut) = (_input.Problem.Table, _earlier.Data.LeftOut);
        string[] columns = [.. Indices.Below(table.Named).Select(Name), .. leftOut.Select(column => column.Name)];
        var knowledge = KnowledgeResolver.Join(OwnKnowledge(), more, columns);
        List<string> warnings = [.. _earlier.Warnings];
        var rules = PreparationStage.RulesOf(knowledge, table, leftOut, warnings);
        rules = _skeleton.Problem.Rules.With(
            EdgeRules.Pairs(table.Named, rules.Requires), EdgeRules.Pairs(table.Named, (a, b) => !rules.Allows(a, b)));

        var correction = new Correction(_skeleton.Start, _edges, rules, Name);
        var findings = Findings.Of(Reopened(correction));
        while (correction.Spread(findings))
            findings = Findings.Of(Reopened(correction));

        var result = Summaries.Result(_input, findings, linksFound: false, _earlier);
        var edges = result.Edges.Select(WithStability).ToArray();
        var modules = result.Modules.Select(AsStored).ToArray();
        var changes = correction.Changes(edges);
        if (table.Rows < _earlier.Data.RowsUsed && changes.Any(change => change.Kind == EdgeChangeKind.Unsettled))
        {
            warnings.Add(
                $"The revision tested its arrows on {table.Rows} of the rows. A fresh discovery with the same"
                + " knowledge takes them all, and may decide more.");
        }

        _input.Meter.Finish();
        return result with
        {
            Edges = edges,
            Modules = modules,
            Score = modules.Sum(module => module.Score),
            Top = [new RankedGraph { Score = modules.Sum(module => module.Score) }],
            Rival = null,
            Knowledge = knowledge,
            Changes = changes,
            Exact = result.Exact || (_earlier.Exact && correction.IsIdle),
            Stability = _earlier.Stability is { } runs ? runs with { Edges = [.. runs.Edges.Select(AsDrawn)] } : null,
            Data = _earlier.Data,
            Settings = _earlier.Settings,
            Warnings = [.. warnings.Distinct()],
        };

        StableEdge AsDrawn(StableEdge edge) => edges.Any(now => (now.Source, now.Effect) == (edge.Effect, edge.Cause))
            ? edge with { Cause = edge.Effect, Effect = edge.Cause, Agreement = 1 - edge.Agreement }
            : edge;
    }

    private string Name(int variable) => _input.Names[variable];

    /// <summary>A result that stores no knowledge still shows which arrows it fixed.</summary>
    private Knowledge OwnKnowledge() => _earlier.Knowledge.IsEmpty
        ? _earlier.Edges.Where(edge => edge.FixedByKnowledge)
            .Aggregate(Knowledge.None, (known, edge) => edge.Lag > 0
                ? known.Require(edge.Source, edge.Effect)
                : known.Forbid(edge.Effect, edge.Cause))
        : _earlier.Knowledge;

    private Skeleton Reopened(Correction correction)
    {
        var (problem, kept) = (_skeleton.Problem with { Rules = correction.Rules }, correction.Kept());
        bool IsOpen(Link edge) => !kept.ContainsKey(edge) && correction.Rules.Allows(edge.To, edge.From);
        IEnumerable<NumberedDag> Contenders(NumberedDag winner) => winner.Edges().FindAll(IsOpen) is [_, ..] open
            ? RepairStage.RoughContenders(problem, _skeleton.Scores, winner, open)
            : [];

        return new Skeleton(
            problem, _skeleton.Scores, correction.Start, _earlier.Settings.Test is null ? null : Contenders)
        {
            Kept = kept,
        };
    }

    private ModuleSummary AsStored(ModuleSummary module) => _earlier.Modules.FirstOrDefault(
        other => other.Variable == module.Variable && other.Parents.ToHashSet().SetEquals(module.Parents), module);

    /// <summary>The half-samples were run without the new knowledge, and still show what the data alone says.</summary>
    private CausalEdge WithStability(CausalEdge edge)
    {
        var tally = _earlier.Stability?.Edges.FirstOrDefault(other =>
            (other.Cause, other.Effect) == (edge.Source, edge.Effect)
            || (other.Effect, other.Cause) == (edge.Source, edge.Effect));
        return edge with
        {
            Presence = _earlier.Stability is null ? null : tally?.Presence ?? 0,
            Agreement = tally?.Effect == edge.Effect ? tally.Agreement : 1 - tally?.Agreement,
        };
    }
}
