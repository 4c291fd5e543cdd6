using Divot.Graph.Diagnostics;
using Divot.Graph.Estimates;
using Divot.Graph.Export;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Models;

namespace Divot.Graph.Effects;

/// <summary>Answers one <see cref="EffectQuery"/>, in the user's names and units.</summary>
internal sealed class EffectAnalysis
{
    /// <summary>A curve has this many doses, from the 5th percentile to the 95th.</summary>
    private const int CurvePoints = 19;

    /// <summary>Only the least sure arrows get an answer of their own.</summary>
    private const int MaxAlternatives = 6;

    private static readonly Interval Zero = new(0, 0, 0);

    private readonly FittedGraph _graph;
    private readonly EffectQuery _query;
    private readonly CancellationToken _cancellation;
    private readonly Question _question;
    private readonly Route _route;
    private readonly double[] _values;

    /// <summary>The chance that the main interval misses; less for a contrast that was picked from many.</summary>
    private readonly double _misses = 0.05;

    public EffectAnalysis(FittedGraph graph, EffectQuery query, CancellationToken cancellation)
    {
        (_graph, _query, _cancellation) = (graph, query, cancellation);
        int treatment = graph.Input.Names.Number(query.Treatment, "question");
        int outcome = graph.Input.Names.Number(query.Outcome, "question");
        var (column, codec) = (graph.Table.Columns[treatment], graph.Codec(treatment));
        Check(query, column.IsDiscrete);
        Estimator.RequireMean(graph.Table.Columns[outcome]);
        Question Asking(double[] values) => new(
            treatment, outcome, Array.ConvertAll(values, codec.Prepared), query.AmongTreated
                ? codec.Prepared(values[1])
                : null);
        _values = query.From is null
            ? DefaultValues(codec, column.IsDiscrete)
            : [codec.Parse(query.From), codec.Parse(query.To)];
        _question = Asking(_values);
        _route = Route.Of(graph, query, _question, EstimatorOf(_question));

        // Levels without an order are compared from the lowest mean outcome to the highest.
        if (column.Type == ColumnType.Categorical && _values.Length > 4 && !query.AmongTreated)
        {
            var means = EstimatorOf(_question).Means(_route.Plans.FirstOrDefault()?.Adjusted ?? []).Means;
            int[] order = Indices.Below(_values.Length)[2..].SortedBy(place => means[place].Value);
            _values = [_values[order[0]], _values[order[^1]], .. _values[2..]];
            (_question, _misses) = (Asking(_values), _misses / (order.Length * (order.Length - 1) / 2));
        }
    }

    private ValueCodec Codec => _graph.Codec(_question.Treatment);

    /// <summary>For the main contrast alone.</summary>
    private Question Contrast => _question with { Values = _question.Values[..2] };

    public EffectResult Run()
    {
        var answer = EstimatorOf(_question).Best(_route.Plans);
        var total = _route.IsZero ? Zero
            : _misses < 0.05 && answer?.Outcomes is not null ? answer.Sample.Interval(answer.Change, _misses)
            : answer?.Interval;
        string[] cautions = answer is { Interval: not null } ? [.. answer.Warnings, .. EffectWarnings.Of(answer)] : [];
        var (plain, outcome) = (Association(), _graph.Table.Columns[_question.Outcome]);
        var alternatives = _route.IsStated ? [] : Alternatives();
        var result = new EffectResult
        {
            Treatment = _query.Treatment,
            From = Codec.Text(_values[0]),
            To = Codec.Text(_values[1]),
            Outcome = _query.Outcome,
            OutcomeLevel = outcome.Type == ColumnType.Binary ? outcome.Source.Levels?[1] : null,
            AmongTreated = _query.AmongTreated || answer?.Method == EffectMethod.DifferenceInDifferences,
            Total = total,
            Direct = _route.IsZero ? Zero : null,
            Indirect = _route.IsZero ? Zero : null,
            Association = plain.Sample.Interval(plain.Change),
            Explanation = answer is { Interval: null } ? answer.Note : _route.Explanation,
            Alternatives = alternatives,
            RowsUsed = (answer?.Sample ?? plain.Sample).RowsUsed,
            Warnings =
            [
                .. _graph.Input.Warnings,
                .. _values[..2].Select(Codec.WarnIfOutside).OfType<string>(),
                .. _route.Warnings,
                .. cautions,
                .. Doubts(alternatives),
            ],
        };
        if (answer is not null && total is not null)
            result = WithSubgroups(WithPaths(WithDetails(result, answer, plain), answer), answer);
        return result with { Summary = result.Headline() };
    }

    private static void Check(EffectQuery query, bool hasLevels)
    {
        if (query.Treatment == query.Outcome)
        {
            throw new InvalidInputException(
                $"{Wording.Quote(query.Treatment)} cannot be both the treatment and the outcome.");
        }

        if ((query.From is null) != (query.To is null))
            throw new InvalidInputException("Give both of the treatment's values (--from and --to), or neither.");
        if (query.AmongTreated && !hasLevels)
            throw new InvalidInputException("Only a treatment with levels has treated rows (--among treated).");
        if (query.By == query.Treatment || query.By == query.Outcome)
            throw new InvalidInputException("The subgroups (--by) must come from a third column.");
    }

    /// <summary>The main contrast, and then the values of the curve.</summary>
    private static double[] DefaultValues(ValueCodec codec, bool hasLevels)
    {
        if (hasLevels)
            return [codec.Levels[0], codec.Levels[^1], .. codec.Levels];

        double Quantile(double share) => codec.Sorted[(int)(share * codec.Sorted.Length)];
        double[] curve =
            [.. Enumerable.Range(1, CurvePoints).Select(point => Quantile(point / (CurvePoints + 1.0))).Distinct()];
        return Quantile(0.25) < Quantile(0.75)
            ? [Quantile(0.25), Quantile(0.75), .. curve]
            : [codec.Sorted[0], codec.Sorted[^1], .. curve];
    }

    private static IEnumerable<string> Doubts(EffectAlternative[] alternatives)
    {
        string[] edges = [.. alternatives.SelectMany(other => other.Edges).Distinct()
            .Select(edge => $"{Wording.Quote(edge.From)} - {Wording.Quote(edge.To)}")];
        return edges.Length == 0
            ? []
            : [$"The answer depends on a direction that the data does not decide: {Wording.List(edges)}."];
    }

    /// <summary>The interval is symmetric in the logarithm, which needs both chances to be clearly above zero.</summary>
    private static Interval? RiskRatio(MeanOutcomes outcomes)
    {
        var (sample, means) = (outcomes.Sample, outcomes.Means);
        Interval before = sample.Level(means[0]), after = sample.Level(means[1]);
        if (before.Lower <= 0 || after.Lower <= 0)
            return null;

        var log = sample.Interval(means[1].Times(1 / after.Estimate).Plus(means[0], -1 / before.Estimate));
        double ratio = after.Estimate / before.Estimate, factor = Math.Exp(log.Upper - log.Estimate);
        return new Interval(ratio, ratio / factor, ratio * factor);
    }

    private static EffectResult Warned(EffectResult result, string? warning) =>
        warning is null ? result : result with { Warnings = [.. result.Warnings, warning] };

    private Estimator EstimatorOf(Question question) => new(_graph, question, _cancellation);

    /// <summary>Adjusted for nothing, and so not for groups or times either.</summary>
    private MeanOutcomes Association()
    {
        float[] outcome = _graph.Table.Columns[_question.Outcome].Values;
        var known = Contrast with { Within = row => !float.IsNaN(outcome[row]) };
        var sample = Sample.Of(_graph, known, [], [], _question.Treatment);
        return MeanOutcomes.Of(sample with { Frame = sample.Frame with { Absorbed = null, Time = [] } });
    }

    private EffectResult WithDetails(EffectResult result, Answer answer, MeanOutcomes plain)
    {
        var (sample, names) = (answer.Sample, _graph.Input.Names);
        bool isAdjusted = answer.Method == EffectMethod.Adjustment;
        bool hasCovariates = isAdjusted && sample.Covariates.Length > 0;
        return result with
        {
            Method = answer.Method,
            Assumption = answer.Note,
            AdjustedFor = AdjustedFor(sample),
            Instrument = answer.Method == EffectMethod.Instrument ? names[answer.Through[0]] : null,
            FirstStageF = answer.FirstStage,
            Mediators = answer.Method == EffectMethod.FrontDoor ? names.Of(answer.Through) : [],
            BeforeTreatment = answer.Before,
            RiskRatio = result.OutcomeLevel is not null && answer.Outcomes is { } chances ? RiskRatio(chances) : null,
            Curve = answer.Outcomes is { } means
                ? [.. Indices.Below(means.Means.Length).Skip(2).Select(place => Point(means, place))]
                : [],
            Sensitivity = isAdjusted ? Confounders.SensitivityOf(sample, result.Total!) : null,
            Balance = hasCovariates ? Comparability.Balance(sample, plain.Change, answer.Change) : [],
            Overlap = hasCovariates ? Comparability.Overlap(sample) : [],
        };
    }

    /// <summary>
    /// The direct effect holds the outcome's other causes as they are, and the indirect one is the rest.
    /// </summary>
    private EffectResult WithPaths(EffectResult result, Answer total)
    {
        var adjustment = EstimatorOf(Contrast).AdjustmentIn(_route.Dag);
        if (_route.IsStated && !adjustment.HasPath)
            return result;
        if (!adjustment.HasEdge)
            return result with { Direct = Zero, Indirect = result.Total };
        if (adjustment.OnPaths.Length == 1)
            return result with { Direct = result.Total, Indirect = Zero };
        if (adjustment.ForDirect() is not { } set)
            return result;

        var direct = EstimatorOf(Contrast).Run(new Plan(set));
        if (direct.Interval is null || direct.Method != total.Method)
        {
            return Warned(
                result,
                "The treatment all but settles the outcome's other causes, or a hidden cause interferes, so its direct"
                + " effect cannot be told from the indirect one.");
        }

        bool isThin = direct.Outcomes?.PoorOverlap.Max() > Math.Max(
            MeanOutcomes.PoorShare, 2 * total.Outcomes?.PoorOverlap.Take(2).Max() ?? 0);
        const string Thin = "Poor overlap for the direct effect: the treatment's levels seldom share the values of the"
            + " outcome's other causes.";
        return Warned(result, isThin && total.Sample.HasLevels ? Thin : null) with
        {
            Direct = direct.Interval,
            Indirect = total.Sample.Interval(total.Change.Minus(direct.Change)),
        };
    }

    private EffectResult WithSubgroups(EffectResult result, Answer answer)
    {
        if (_query.By is null)
            return result;

        int by = _graph.Input.Names.Number(_query.By, "question");
        bool isChanged = _route.Dag.Descendants(_question.Treatment)[by];
        if (isChanged && !_graph.IsFound)
        {
            throw new InvalidInputException(
                $"By the graph, the treatment changes {Wording.Quote(_query.By)}, so its subgroups cannot be compared."
                + " Take a column that was settled before the treatment (--by).");
        }

        var plan = Array.Find(_route.Plans, plan => plan.Instrument is not { } z || answer.Through.Has(z))!;
        var (effects, pValue) =
            Subgroups.Of(_graph, by, within => EstimatorOf(Contrast with { Within = within }).Run(plan));
        string doubt = $"In the graph that was found, the treatment changes {Wording.Quote(_query.By)}. If it does, the"
            + " subgroups mislead.";
        return Warned(result, isChanged ? doubt : null) with
        {
            By = _query.By,
            Subgroups = effects,
            SubgroupPValue = pValue,
        };
    }

    /// <summary>
    /// The answer with each undecided edge reversed that would change the adjustment, and with all of those that leave
    /// the treatment reversed at once: these are the confounders that it may have been taken to cause.
    /// </summary>
    private EffectAlternative[] Alternatives()
    {
        var (estimator, dag) = (EstimatorOf(Contrast), _route.Dag);
        List<(List<Link> Edges, Adjustment Other)> ways =
            [.. estimator.Sways(dag).Select(sway => (new List<Link> { sway.Edge }, sway.Other))];
        List<Link> leaving = [.. ways.Select(way => way.Edges[0])
            .Where(e => e.From == _question.Treatment && e.To != _question.Outcome)];
        ways = [.. ways.Take(MaxAlternatives)];
        if (leaving.Count > 1 && dag.Reversing(leaving).IsAcyclic())
            ways.Add((leaving, estimator.AdjustmentIn(dag.Reversing(leaving))));
        if (_route.Turned.Count > 0)
            ways.Insert(0, (_route.Turned.ConvertAll(edge => edge.Reversed), estimator.Adjustment));
        return _graph.Input.Problem.Workers.Nested().Map(ways.Count, i =>
        {
            var answer = ways[i].Other.HasPath ? estimator.Best(ways[i].Other.Plans()) : null;
            GraphEdge[] edges = _graph.Input.Names.ToGraphEdges(ways[i].Edges.ConvertAll(edge => edge.Reversed));
            return new EffectAlternative
            {
                Edge = edges[0],
                Edges = edges,
                Total = ways[i].Other.HasPath ? answer?.Interval : Zero,
                AdjustedFor = answer is null ? [] : AdjustedFor(answer.Sample),
            };
        });
    }

    private string[] AdjustedFor(Sample sample) =>
    [
        .. _graph.Input.Names.Of(sample.Adjusted),
        .. sample.Adjusted.Where(v => v >= _graph.Table.Named).Select(v => _graph.Table.Columns[v].Source.Origin!),
        .. sample.Frame.Absorbed is null ? [] : new[] { _graph.Study.GroupName! },
        .. sample.Frame.Time.Select(_ => _graph.Study.TimeName!),
    ];

    private DoseResponse Point(MeanOutcomes outcomes, int place) => new()
    {
        Value = Codec.Text(_values[place]),
        Dose = Codec.Number(_values[place]) is var dose && double.IsFinite(dose) ? dose : null,
        Mean = outcomes.Sample.Level(outcomes.Means[place]),
        Change = outcomes.Sample.Interval(outcomes.Means[place].Minus(outcomes.Means[0])),
    };
}
