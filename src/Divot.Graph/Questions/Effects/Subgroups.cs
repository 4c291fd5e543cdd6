using Divot.Graph.Diagnostics;
using Divot.Graph.Estimates;
using Divot.Graph.Execution;
using Divot.Graph.Models;
using Divot.Graph.Numerics;
using MathNet.Numerics;

namespace Divot.Graph.Effects;

/// <summary>The effect within each level or band of a column, and whether those differ.</summary>
internal static class Subgroups
{
    /// <summary>A column of more values than this is cut into <see cref="Bands"/> of equal size.</summary>
    private const int FewValues = 7, Bands = 4;

    public static (SubgroupEffect[] Effects, double? PValue) Of(
        FittedGraph graph, int by, Func<Func<int, bool>, Answer> estimate)
    {
        var parts = Parts(graph, by);
        var answers = graph.Input.Problem.Workers.Nested().Map(parts.Count, i => Try(parts[i].Has));
        return (
            [.. parts.Zip(answers, (part, answer) => new SubgroupEffect
            {
                Level = part.Name,
                Total = answer?.Interval,
                RowsUsed = answer?.Sample.RowsUsed ?? 0,
            })],
            PValue([.. answers.OfType<Answer>().Where(answer => answer.Interval is not null)]));

        // A subgroup with too few rows must not cost the others their answers.
        Answer? Try(Func<int, bool> within)
        {
            try
            {
                return estimate(within);
            }
            catch (InvalidInputException)
            {
                return null;
            }
        }
    }

    private static List<(string Name, Func<int, bool> Has)> Parts(FittedGraph graph, int by)
    {
        var (column, codec) = (graph.Table.Columns[by], graph.Codec(by));
        double Value(int row) => column.Source.Values[graph.Table.SourceRows[row]];
        double[] sorted = codec.Sorted, distinct = [.. sorted.Distinct()];
        if (column.Source.Levels is not null || distinct.Length <= FewValues)
            return [.. distinct.Select(level => (codec.Text(level), (Func<int, bool>)(row => Value(row) == level)))];

        double[] tops =
            [.. Enumerable.Range(1, Bands).Select(band => sorted[sorted.Length * band / Bands - 1]).Distinct()];
        return [.. tops.Select((top, band) =>
        {
            double low = band == 0 ? sorted[0] : Array.Find(distinct, value => value > tops[band - 1]);
            string Text(double value) => Wording.Brief(value, Math.Abs(column.Scale));
            return (low == top ? Text(top) : $"{Text(low)} to {Text(top)}",
                (Func<int, bool>)(row => Value(row) >= low && Value(row) <= top));
        })];
    }

    /// <summary>Wald's test, with Hotelling's allowance for a covariance that rests on few clusters.</summary>
    private static double? PValue(Answer[] answers)
    {
        if (answers.Length < 2)
            return null;

        using var scope = Workspace.Enter();
        var frame = answers[0].Sample.Frame with { Rows = [.. answers.SelectMany(answer => answer.Sample.Frame.Rows)] };
        Estimated[] gaps = [.. answers.Skip(1).Select(answer => answer.Change.Minus(answers[0].Change))];
        double[] whitened = Array.ConvertAll(gaps, gap => gap.Value);
        Cholesky.Of([.. gaps.SelectMany(_ => gaps, frame.Covariance)], gaps.Length, gaps.Length)
            .Whiten(whitened, whitened);
        double freedom = gaps.Min(frame.Freedom), spare = Math.Max(1, freedom - gaps.Length + 1);
        double square = MatrixKernels.Dot(whitened, whitened);
        return SpecialFunctions.BetaRegularized(spare / 2, gaps.Length / 2.0, freedom / (freedom + square));
    }
}
