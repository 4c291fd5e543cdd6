using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Regression;

namespace Divot.Graph.Estimates;

/// <summary>
/// A treatment that a covariate settles leaves no rows to compare, but for those on both sides of a cut-off. There, the
/// jump in the outcome is its effect.
/// </summary>
internal static class Discontinuity
{
    /// <summary>
    /// The window's half-width, in deviations, times the seventh root of the rows: the rate for a local quadratic.
    /// </summary>
    private const double Window = 2.5;

    /// <summary>Each side needs this many different values in the window.</summary>
    private const int LeastValues = 10;

    /// <summary>With fewer rows at a level, a covariate may part the levels by chance.</summary>
    private const int LeastRows = 10;

    /// <summary>Null unless some covariate parts the two levels entirely.</summary>
    public static Answer? Of(Sample sample)
    {
        var (doses, values) = (sample.Doses, sample.Question.Values);
        int[][] arms = Array.ConvertAll(values[..2], level => sample.Frame.Rows.Keep(row => doses[row] == level));
        if (!sample.HasLevels || sample.Frame.IsByGroup || arms.Any(arm => arm.Length < LeastRows))
            return null;

        foreach (int v in sample.Adjusted)
        {
            var column = sample.Table.Columns[v];
            float[][] sides = Array.ConvertAll(arms, arm => Array.ConvertAll(arm, row => column.Values[row]));
            sides = [.. sides.OrderBy(side => side.Min())];
            if (column.IsDiscrete ? sides[0].Intersect(sides[1]).Any() : sides[0].Max() >= sides[1].Min())
                continue;

            float cut = (sides[0].Max() + sides[1].Min()) / 2;
            double width = Window * Math.Pow(arms.Sum(arm => arm.Length), -1 / 7.0);
            bool Crowds(float[] side) =>
                side.Distinct().Count(value => Math.Abs(value - cut) < width / 2) >= LeastValues;
            return !column.IsDiscrete && sides.All(Crowds)
                ? AtCut(sample, v, cut, width)
                : Refusal(sample, $"{Wording.Quote(column.Name)} tells them apart in every row");
        }

        return null;
    }

    public static Answer Refusal(Sample sample, string why) =>
        new(EffectMethod.Adjustment, sample, Estimated.Mean(sample.Shares, _ => 0))
        {
            Interval = null,
            Note = $"No rows with one of the treatment's two values resemble those with the other: {why}.",
        };

    private static Answer AtCut(Sample sample, int running, float cut, double width)
    {
        using var scope = Workspace.Enter();
        var (column, doses, values) = (sample.Table.Columns[running], sample.Doses, sample.Question.Values);
        float[] gaps =
            Array.ConvertAll(column.Values, value => float.IsNaN(value) ? 0 : (float)((value - cut) / width));
        var frame =
            sample.Frame.Keeping(row => Math.Abs(gaps[row]) < 1 && values.AsSpan(0, 2).Contains(doses[row])) with
            {
                Weights = [.. sample.Frame.Weights.Zip(gaps, (weight, gap) => weight * Math.Max(0, 1 - Math.Abs(gap)))],
            };
        Func<float, float>[] shapes = [gap => gap, Math.Abs, gap => gap * gap, gap => gap * Math.Abs(gap)];
        var curve = ParentBasis.Straight([.. shapes.Select(shape => gaps.Select(shape).ToArray())]);
        var step = ParentBasis.Straight(Array.ConvertAll(doses, dose => dose == values[1] ? 1f : 0));
        var others = ParentBasis.Usable(sample.Graph.Bases, sample.Adjusted.Without(running));
        var jump = new OutcomeSurface(frame, sample.Outcome, step, [curve, .. others], isAdditive: true).Slope;
        string at = $"{Wording.Quote(column.Name)} = {Wording.Brief(column.ToUserUnits(cut), Math.Abs(column.Scale))}";
        return new Answer(EffectMethod.Discontinuity, sample with { Frame = frame }, jump)
        {
            Note = $"The treatment changes at {at}, and nothing else does. The effect is for the rows near there.",
        };
    }
}
