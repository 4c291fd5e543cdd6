using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Estimates;

/// <summary>The two ways around a hidden cause of both the treatment and the outcome.</summary>
internal static class Detours
{
    /// <summary>An instrument whose F statistic is lower is weak, by the usual rule.</summary>
    private const double WeakInstrument = 10;

    /// <summary>
    /// The instrument's slope on the outcome over its slope on the treatment. The interval holds every effect that
    /// would leave the instrument no slope of its own (Anderson and Rubin 1949), so it is right however weak that is.
    /// </summary>
    public static Answer ByInstrument(Sample sample, int instrument)
    {
        using var scope = Workspace.Enter();
        var (frame, table, values) = (sample.Frame, sample.Table, sample.Question.Values);
        string name = Wording.Quote(table.Columns[instrument].Name);
        foreach (var column in new[] { instrument, sample.Question.Treatment }.Select(v => table.Columns[v]))
        {
            if (column.Type == ColumnType.Categorical && column.Source.Levels?.Count > 2)
            {
                throw new InvalidInputException(
                    $"An instrument and its treatment need numbers or two levels, but {Wording.Quote(column.Name)} has"
                    + " more levels without an order. Give them one (--order).");
            }
        }

        var line = ParentBasis.Straight(sample.Graph.Bases[instrument].Linear[0]);
        Estimated SlopeOn(float[] response) => new OutcomeSurface(frame, response, line, sample.Covariates, true).Slope;
        Estimated y = SlopeOn(sample.Outcome), t = SlopeOn(sample.Doses).Times(1 / (values[1] - values[0]));
        double ratio = y.Value / t.Value, limit = Math.Pow(Tails.StudentQuantile(0.975, frame.Freedom(t)), 2);
        double a = t.Value * t.Value - limit * frame.Covariance(t, t);
        double b = y.Value * t.Value - limit * frame.Covariance(y, t);
        double root = Math.Sqrt(Math.Max(0, b * b - a * (y.Value * y.Value - limit * frame.Covariance(y, y))));
        double unit = Math.Abs(table.Columns[sample.Question.Outcome].Scale);
        double strength = t.Value * t.Value / frame.Covariance(t, t);
        if (!double.IsFinite(ratio))
            throw new InvalidInputException($"The instrument {name} does not vary beside what is adjusted for.");

        string weak = Wording.Invariant($"The instrument {name} is weak (F = {strength:0.0}).");
        var change = y.Plus(t, -ratio).Times(1 / t.Value) with { Value = ratio, Weights = y.Weights };
        return new Answer(EffectMethod.Instrument, sample, change)
        {
            Interval = a > 0
                ? new Interval(unit * ratio, unit * (b - root) / a, unit * (b + root) / a)
                : new Interval(unit * ratio, double.NegativeInfinity, double.PositiveInfinity),
            Through = [instrument],
            FirstStage = strength,
            Note = $"{name} acts on the outcome only through the treatment, and shares no hidden cause with it. The"
                + $" effect is a straight line's, for the rows whose treatment {name} moves.",
            Warnings = strength >= WeakInstrument ? [] : [$"{weak} Trust the interval, not the estimate."],
        };
    }

    /// <summary>
    /// The front door: the treatment's effect on each mediator's part of the outcome. That part is fitted with the
    /// treatment held fixed, which blocks the hidden cause.
    /// </summary>
    public static Answer ByFrontDoor(Sample sample, int[] mediators)
    {
        Estimated Through(int mediator)
        {
            using var scope = Workspace.Enter();
            var bases = sample.Graph.Bases;
            var held = ParentBasis.Usable(
                bases, [sample.Question.Treatment, .. sample.Adjusted, .. mediators.Without(mediator)]);
            var surface = new OutcomeSurface(sample.Frame, sample.Outcome, bases[mediator], held, isAdditive: true);
            var question = sample.Question with { Values = sample.Question.Values[..2] };
            float[] part = surface.Fitted(treatmentOnly: true);
            var moved = MeanOutcomes.Of(sample with { Outcome = part, Question = question }).Change;
            var again = surface.Weighted(moved.Weights, treatmentOnly: true);
            double plain = sample.Frame.Rows.Sum(row => moved.Weights[row] * part[row]);
            return moved.Plus(again with { Value = again.Value - plain }) with { Weights = again.Weights };
        }

        string names = Wording.Names(sample.Graph.Input.Names.Of(mediators));
        return new Answer(EffectMethod.FrontDoor, sample, mediators.Select(Through).Aggregate((a, b) => a.Plus(b)))
        {
            Through = mediators,
            Note = $"The whole effect passes through {names}, on which the hidden cause does not act, and whose effect"
                + " is the same at each value of the treatment.",
        };
    }
}
