using Divot.Graph.Diagnostics;
using Divot.Graph.Effects;
using Divot.Graph.Models;

namespace Divot.Graph.Questions;

/// <summary>Answers one <see cref="EffectQuery"/>, in the user's names and units.</summary>
internal sealed class EffectAnalysis
{
    /// <summary>A curve has this many doses, from the 5th percentile to the 95th.</summary>
    private const int CurvePoints = 19;

    private static readonly Interval Zero = new(0, 0, 0);

    private readonly FittedGraph _graph;
    private readonly EffectQuery _query;
    private readonly Question _question;
    private readonly double[] _values;
    private readonly Estimator _estimator;

    public EffectAnalysis(FittedGraph graph, EffectQuery query, CancellationToken cancellation)
    {
        (_graph, _query) = (graph, query);
        int treatment = graph.Input.Names.Number(query.Treatment, "question");
        int outcome = graph.Input.Names.Number(query.Outcome, "question");
        Check(query, graph.Table.Columns[treatment].IsDiscrete);
        Estimator.RequireMean(graph.Table.Columns[outcome]);
        var codec = graph.Codec(treatment);
        _values = query.From is null
            ? DefaultValues(codec, graph.Table.Columns[treatment].IsDiscrete)
            : [codec.Parse(query.From), codec.Parse(query.To)];
        float[] prepared = Array.ConvertAll(_values, codec.Prepared);
        _question = new Question(treatment, outcome, prepared, query.AmongTreated ? prepared[1] : null);
        _estimator = new Estimator(graph, _question, cancellation);
    }

    private ValueCodec Codec => _graph.Codec(_question.Treatment);

    public EffectResult Run()
    {
        var adjustment = _estimator.Adjustment;
        int[]? set = adjustment.HasPath ? adjustment.ForTotal() : null;
        var main = set is null ? null : _estimator.Estimate(set);
        var total = Total(adjustment);
        var alternatives = Alternatives(total);
        return new EffectResult
        {
            Treatment = _query.Treatment,
            From = Codec.Text(_values[0]),
            To = Codec.Text(_values[1]),
            Outcome = _query.Outcome,
            OutcomeLevel = _graph.Table.Columns[_question.Outcome].Source is { Type: ColumnType.Binary } outcome
                ? outcome.Levels?[1]
                : null,
            AmongTreated = _query.AmongTreated,
            Total = total,
            Direct = Direct(adjustment, total),
            Association = Contrast(MeanOutcomes.Of(_graph.Table, _graph.Skeleton.Scores.Bases, _question, [])),
            AdjustedFor = [.. _graph.Input.Names.Of(set ?? []), .. HiddenNames(set ?? [])],
            Explanation = Explain(adjustment, total),
            Curve = main is null ? [] : [.. _values.Index().Skip(2).Select(value => Point(main, value.Index))],
            Alternatives = alternatives,
            RowsUsed = main?.RowsUsed ?? _graph.Table.Rows,
            Warnings = [.. _graph.Input.Warnings, .. Warnings(main, set ?? [], alternatives)],
        };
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

    private Interval? Total(Adjustment adjustment)
    {
        if (!adjustment.HasPath)
            return Zero;
        return adjustment.ForTotal() is { } set ? Contrast(_estimator.Estimate(set)) : null;
    }

    private Interval? Direct(Adjustment adjustment, Interval? total)
    {
        if (!adjustment.HasEdge)
            return Zero;
        if (adjustment.OnPaths.Length == 1)
            return total;
        return adjustment.ForDirect() is { } set ? Contrast(_estimator.Estimate(set)) : null;
    }

    /// <summary>
    /// Reverses each undecided edge in turn, and keeps those that move the answer out of its interval.
    /// </summary>
    private EffectAlternative[] Alternatives(Interval? total)
    {
        List<EffectAlternative> found = [];
        foreach (var (edge, other) in _estimator.Sways())
        {
            var answer = Total(other);
            bool agrees = total is null
                ? answer is null
                : answer?.Estimate >= total.Lower && answer.Estimate <= total.Upper;
            if (!agrees)
            {
                found.Add(new EffectAlternative
                {
                    Edge = _graph.Input.Names.ToGraphEdges([edge.Reversed])[0],
                    Total = answer
                });
            }
        }

        return [.. found];
    }

    private Interval Contrast(MeanOutcomes outcomes) =>
        _estimator.InUserUnits(outcomes.Means[1].Minus(outcomes.Means[0]));

    private DoseResponse Point(MeanOutcomes outcomes, int place) => new()
    {
        Value = Codec.Text(_values[place]),
        Dose = Codec.Number(_values[place]) is var dose && double.IsFinite(dose) ? dose : null,
        Mean = _estimator.InUserUnits(outcomes.Means[place], _graph.Table.Columns[_question.Outcome].Centre),
        Change = _estimator.InUserUnits(outcomes.Means[place].Minus(outcomes.Means[0])),
    };

    private IEnumerable<string> HiddenNames(int[] set) =>
        set.Where(v => v >= _graph.Table.Named).Select(v => _graph.Table.Columns[v].Source.Origin!);

    private string? Explain(Adjustment adjustment, Interval? total)
    {
        string from = Wording.Quote(_query.Treatment), to = Wording.Quote(_query.Outcome);
        if (total is null)
            return $"A hidden cause links {from} and {to}, and no set of columns can adjust for it.";
        if (adjustment.HasPath)
            return null;
        return _graph.Dag.Ancestors(_question.Treatment)[_question.Outcome]
            ? $"The graph has no path from {from} to {to}: it leads the other way."
            : $"The graph has no path from {from} to {to}.";
    }

    private IEnumerable<string> Warnings(MeanOutcomes? main, int[] set, EffectAlternative[] alternatives)
    {
        foreach (string outside in _values[..2].Select(Codec.WarnIfOutside).OfType<string>())
            yield return outside;
        if (main?.PoorOverlap > Estimator.PoorShare)
        {
            yield return Wording.Invariant($"Poor overlap: {main.PoorOverlap:0%} of the rows resemble hardly any row")
                + " with one of the two values. For them the answer rests on the fitted curve alone.";
        }

        if (HiddenNames(set).ToList() is [_, ..] hidden)
        {
            yield return $"The values of {Wording.Names(hidden)} are estimated from its effects, so the interval is"
                + " too narrow.";
        }

        if (alternatives.Length > 0)
        {
            string[] edges =
                [.. alternatives.Select(other => $"{Wording.Quote(other.Edge.From)} - {Wording.Quote(other.Edge.To)}")];
            yield return $"The answer depends on a direction that the data does not decide: {Wording.List(edges)}.";
        }
    }
}
