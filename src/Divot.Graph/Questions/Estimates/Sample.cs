using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Indexing;
using Divot.Graph.Models;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;

namespace Divot.Graph.Estimates;

/// <summary>An effect to estimate, over numbered variables and in prepared units.</summary>
/// <param name="Treatment">The variable that is set.</param>
/// <param name="Outcome">The one that responds.</param>
/// <param name="Values">The values that it is set to: the two of the main contrast, and then any others.</param>
/// <param name="Among">The level of the rows to average over; null for all rows.</param>
internal sealed record Question(int Treatment, int Outcome, float[] Values, float? Among)
{
    /// <summary>The rows that are asked about; null for all.</summary>
    public Func<int, bool>? Within { get; init; }
}

/// <summary>The data for one estimate.</summary>
/// <param name="Graph">The table and the study.</param>
/// <param name="Question">What is asked.</param>
/// <param name="Frame">The rows that have all but perhaps the outcome.</param>
/// <param name="Outcome">The outcome in its standard deviations, with something in place of each blank.</param>
/// <param name="Adjusted">The variables that are adjusted for.</param>
internal sealed record Sample(FittedGraph Graph, Question Question, Frame Frame, float[] Outcome, int[] Adjusted)
{
    /// <summary>The rows needed beyond one for each covariate.</summary>
    private const int SpareRows = 10;

    /// <summary>No row stands for more than twenty whose outcome is blank.</summary>
    private const double LeastPresence = 0.05;

    /// <summary>Blanks are traced to at most this many further columns, those that go with them most.</summary>
    private const int MaxExplaining = 20;

    /// <summary>
    /// A count of a few events, or none, varies as if it were this much larger; its own spread would be too small.
    /// </summary>
    private const double UnseenEvents = 2.5;

    public PreparedTable Table => Graph.Table;

    public ParentBasis[] Covariates => ParentBasis.Usable(Graph.Bases, Adjusted);

    public float[] Doses => Table.Columns[Question.Treatment].Values;

    public bool HasLevels => Table.Columns[Question.Treatment].IsDiscrete;

    public int RowsUsed => Frame.Rows.Count(row => !float.IsNaN(Response.Values[row]));

    /// <summary>The shares of the rows that are averaged over.</summary>
    public double[] Shares => Frame.Shares(row => Question.Among is null || Doses[row] == Question.Among ? 1 : 0);

    private PreparedColumn Response => Table.Columns[Question.Outcome];

    /// <param name="graph">The table and the study.</param>
    /// <param name="question">What is asked.</param>
    /// <param name="adjusted">What to adjust for.</param>
    /// <param name="others">Further variables that the rows must have.</param>
    /// <param name="cause">The variable whose variation is used.</param>
    public static Sample Of(FittedGraph graph, Question question, int[] adjusted, int[] others, int cause)
    {
        var (table, outcome) = (graph.Table, graph.Table.Columns[question.Outcome]);
        int[] rows = table.CompleteRows([question.Treatment, .. adjusted, .. others]) ?? Indices.Below(table.Rows);
        var frame = Frame.Of(graph, cause, question.Outcome, rows.Keep(question.Within ?? (_ => true)));
        float[] values = Array.ConvertAll(outcome.Values, value => outcome.Scale < 0 ? -value : value);
        var sample = new Sample(graph, question, frame, values, adjusted);
        var known = frame.Keeping(row => !float.IsNaN(values[row]));
        sample.RequireEnough(known);
        return known.Rows.Length == frame.Rows.Length ? sample : sample.Filled(known, [.. adjusted, .. others]);
    }

    /// <summary>Each row's chance of a mark, from a fit without it.</summary>
    public static double[] Chances(Func<int, bool> isMarked, ParentBasis[] causes, Frame frame)
    {
        using var scope = Workspace.Enter();
        var marks = ColumnBlock.Of([Array.ConvertAll(frame.Rows, row => isMarked(row) ? 1f : 0)], null);
        var (losses, chances) = (OrderedLogit.Fit(marks, causes, frame.Rows).Losses, new double[frame.Weights.Length]);
        foreach (var (i, row) in frame.Rows.Index())
            chances[row] = isMarked(row) ? Math.Exp(-losses.Values[i]) : 1 - Math.Exp(-losses.Values[i]);
        return chances;
    }

    /// <summary>A difference in the outcome's units, with an interval that misses so often.</summary>
    public Interval Interval(Estimated estimated, double misses = 0.05)
    {
        double unit = Math.Abs(Response.Scale), variance = Frame.Covariance(estimated, estimated) * unit * unit;
        if (Response.Type == ColumnType.Binary)
        {
            // One event moves the estimate by the typical weight of a row on its side.
            double step = estimated.Weights.Where(weight => weight != 0).GroupBy(weight => weight > 0)
                .Sum(side => Math.Pow(side.Sum(weight => weight * weight) / side.Sum(), 2));
            variance += step == 0 ? 0 : UnseenEvents * step / (1 + variance / step / (2 * UnseenEvents));
        }

        double reach = Tails.StudentQuantile(1 - misses / 2, Frame.Freedom(estimated)) * Math.Sqrt(variance);
        return new Interval(unit * estimated.Value, unit * estimated.Value - reach, unit * estimated.Value + reach);
    }

    /// <summary>A mean outcome in its units.</summary>
    public Interval Level(Estimated mean) =>
        Interval(mean with { Value = mean.Value + Response.Centre / Math.Abs(Response.Scale) });

    private void RequireEnough(Frame known)
    {
        string treatment = Wording.Quote(Table.Columns[Question.Treatment].Name);
        if (known.Rows.Length < Adjusted.Length + SpareRows)
        {
            throw new InvalidInputException(
                $"Only {Wording.Count(known.Rows.Length, "row")} have {treatment}, {Wording.Quote(Response.Name)} and"
                + " all that must be adjusted for. Adjust for fewer columns (--adjust), or get more rows.");
        }

        foreach (float level in HasLevels ? Question.Values : [])
        {
            var at = known.Keeping(row => Doses[row] == level);
            if ((Frame.IsByGroup ? at.ClusterCount : at.Rows.Length) < 2)
            {
                var codec = Graph.Codec(Question.Treatment);
                throw new InvalidInputException(
                    $"Fewer than two {(Frame.IsByGroup ? "groups" : "complete rows")} have {treatment} ="
                    + $" {codec.Text(codec.Screened(level))}, so its effect cannot be told from chance."
                    + (Question.Values.Length > 2 ? " Compare two other levels (--from and --to)." : ""));
            }
        }
    }

    /// <summary>
    /// Puts a prediction in each row, and lets each known outcome's residual stand for the rows like it that lack one.
    /// Its mean is right if either the prediction or the chance of a blank is, whichever complete column that follows.
    /// </summary>
    private Sample Filled(Frame known, int[] needed)
    {
        using var scope = Workspace.Enter();
        bool IsKnown(int row) => !float.IsNaN(Outcome[row]);
        double share = known.Rows.Length / (double)Frame.Rows.Length;
        double Link(int v) => Graph.Bases[v].Leading(1).Max(feature =>
            Math.Abs(Frame.Rows.Sum(row => feature[row] * ((IsKnown(row) ? 1 : 0) - share))));
        int[] further = Indices.Where(Table.Observed, v => v != Question.Treatment && !needed.Has(v)
            && Graph.Bases[v].Linear.Length > 0 && Frame.Rows.All(row => !float.IsNaN(Table.Columns[v].Values[row])));
        var causes =
            ParentBasis.Usable(Graph.Bases, [.. needed, .. further.SortedBy(v => -Link(v)).AtMost(MaxExplaining)]);
        var treatment = Graph.Bases[Question.Treatment];
        var surface = new OutcomeSurface(known, Outcome, treatment, causes);
        float[] fitted = surface.Fitted(), filled = [.. Outcome];
        double[]? levels = known.Absorbed is null
            ? null
            : known.GroupMeans(i => Outcome[known.Rows[i]] - fitted[known.Rows[i]]);
        double[] chances = Chances(IsKnown, [treatment, .. causes, .. Frame.Time], Frame);
        foreach (int row in Frame.Rows)
        {
            filled[row] = (float)(IsKnown(row)
                ? Outcome[row] + surface.Residuals[row] * (1 / Math.Max(LeastPresence, chances[row]) - 1)
                : fitted[row] + (levels?[known.Absorbed![row]] ?? 0));
        }

        return this with { Frame = Frame.Keeping(row => !float.IsNaN(filled[row])), Outcome = filled };
    }
}
