using Divot.Graph.Indexing;
using Divot.Graph.Laws;
using Divot.Graph.Models;
using Divot.Graph.Scoring;

namespace Divot.Graph.Questions.RootCauses;

/// <summary>What a column's change in the incident is made of, in its standard deviations.</summary>
/// <param name="PValue">The p-value of "it follows its causes as it normally does".</param>
/// <param name="Own">The part that its causes leave.</param>
/// <param name="Passed">The part that its mechanism takes from each cause.</param>
/// <param name="Excused">In each row, the part that causes beyond their range may have brought.</param>
internal sealed record Finding(double PValue, double Own, double[] Passed, double[] Excused);

/// <summary>
/// Asks of each column whether it broke with its causes. A mechanism says nothing beyond the range that it has seen, so
/// a cause out there excuses its effects, the more the further out it is. Thread-safe.
/// </summary>
internal sealed class Inquiry(FittedGraph graph, Reading[] readings, CancellationToken cancellation)
{
    /// <summary>
    /// Just beyond its range, a cause may move an effect by this many deviations for each of its own.
    /// </summary>
    private const double Gain = 2;

    /// <summary>
    /// That gain grows by one for every so many deviations, since things break faster under more strain.
    /// </summary>
    private const double Strain = 10;

    /// <summary>A cause's part is measured against at least this many of its normal values.</summary>
    private const int Baselines = 32;

    /// <summary>A mechanism is fitted with a cause only if that leaves it this many rows, and half of them.</summary>
    private const int LeastRows = 30;

    /// <summary>The p-value of a value that never occurs.</summary>
    private const double Never = 1e-9;

    private readonly PerModule<Finding> _findings = new(readings.Length);

    /// <param name="column">A column's place among the readings.</param>
    /// <param name="causes">Those of its causes, rising.</param>
    public Finding Of(int column, int[] causes) => _findings.Get(column, causes, () =>
    {
        cancellation.ThrowIfCancellationRequested();
        var own = readings[column];
        int[] rows = Indices.Where(own.Beyond.Length, own.Has);
        double[] excuses = Array.ConvertAll(Indices.Below(own.Beyond.Length), row =>
            causes.Select(cause => readings[cause].Beyond[row]).Where(far => far > 0)
                .Sum(far => far * (Gain + far / Strain)));
        var finding = own.Variable < 0 ? new Finding(1, 0, new double[causes.Length], new double[excuses.Length])
            : ByMechanism(own, causes, excuses);

        // A value that never occurs is the column's own doing, unless a cause is as far out.
        foreach (int row in rows.Where(row => float.IsNaN(own.Values[row]) && own.Beyond[row] > 0))
        {
            bool isExcused = excuses[row] > 2 * Gain;
            finding.Excused[row] =
                isExcused ? Reading.Far * own.Moves[row] / own.Moves.Where(double.IsFinite).Max() : 0;
            finding =
                isExcused ? finding : finding with { PValue = Never, Own = finding.Own + Reading.Far / rows.Length };
        }

        return finding;
    });

    private Finding ByMechanism(Reading own, int[] causes, double[] excuses)
    {
        var (table, column) = (graph.Table, graph.Table.Columns[own.Variable]);
        var (used, rows, normal) = Usable(own, causes);
        int[] parents = Array.ConvertAll(used, cause => readings[cause].Variable);
        float[] NormalOf(int variable, int[] some) =>
            Array.ConvertAll(some, row => table.Columns[variable].Values[row]);
        normal = normal.AtMost(4 * RootCauseAnalysis.MaxRows).SortedBy(row => table.SourceRows[row]);
        var mechanism = new HeldOutMechanism(graph, own.Variable, parents, normal);
        float[] before = NormalOf(own.Variable, normal);
        IConditional[] usual = mechanism.Given(Array.ConvertAll(parents, v => NormalOf(v, normal)), normal.Length);

        // Few rows are repeated, to meet enough normal values.
        int[] repeated =
            [.. Enumerable.Repeat(rows, 1 + Baselines / Math.Max(1, rows.Length)).SelectMany(some => some)];
        float[][] inputs = Array.ConvertAll(used, cause => Array.ConvertAll(repeated, row =>
            Math.Clamp(readings[cause].Values[row], readings[cause].Range.Low, readings[cause].Range.High)));
        IConditional[] now = mechanism.Given(inputs, repeated.Length);
        int[] baselines =
            Array.ConvertAll(Indices.Below(repeated.Length), i => normal[(long)i * normal.Length / repeated.Length]);
        double Passed(int cause)
        {
            if (Array.IndexOf(used, cause) is not (>= 0 and var place) || rows.Length == 0)
                return 0;
            float[][] changed = [.. inputs];
            changed[place] = NormalOf(parents[place], baselines);
            return now.Zip(mechanism.Given(changed, repeated.Length), (a, b) => a.Centre - b.Centre).Average();
        }

        var excused = new double[excuses.Length];
        List<double> departures = [], left = [];
        foreach (var (i, row) in rows.Index())
        {
            double gap = own.Values[row] - now[i].Centre;
            excused[row] = Math.Min(Math.Abs(gap), excuses[row]);
            left.Add(gap - Math.CopySign(excused[row], gap));
            if (excuses[row] == 0 || (!column.IsDiscrete && left[^1] != 0))
                departures.Add(now[i].Departure(excuses[row] == 0 ? own.Values[row] : now[i].Centre + left[^1]));
        }

        double[] gaps = [.. before.Zip(usual, (value, fitted) => value - fitted.Centre)];
        double pValue =
            new Yardstick([.. before.Zip(usual, (value, fitted) => fitted.Departure(value))]).PValue([.. departures]);
        return Parts(pValue, [.. left], gaps, Array.ConvertAll(causes, Passed), excused, column.Type);
    }

    /// <summary>Makes sizes of signed parts. One that works against the whole change counts for little.</summary>
    private static Finding Parts(
        double pValue, double[] left, double[] usual, double[] passed, double[] excused, ColumnType type)
    {
        const double Against = 0.1;
        if (left.Length == 0)
            return new Finding(pValue, 0, passed, excused);

        // Levels without an order have no scale on which to add parts up.
        if (type == ColumnType.Categorical)
            return new Finding(pValue, 1, Array.ConvertAll(passed, part => part == 0 ? 0 : 1.0), excused);

        double shift = left.Average() - usual.Average(), whole = shift + passed.Sum();
        double Size(double part) => Math.Abs(part) * (part * whole < 0 ? Against : 1);
        double spread = left.Average(Math.Abs) - usual.Average(Math.Abs) - Math.Abs(shift);
        return new Finding(pValue, Math.Max(Size(shift), spread), Array.ConvertAll(passed, Size), excused);
    }

    /// <summary>The causes that can be fitted, and the incident's rows and normal rows that have them all.</summary>
    private (int[] Causes, int[] Rows, int[] Normal) Usable(Reading own, int[] causes)
    {
        var table = graph.Table;
        int[] rows = Indices.Where(own.Values.Length, row => !float.IsNaN(own.Values[row]));
        int[] normal = table.CompleteRows(own.Variable) ?? Indices.Below(table.Rows), used = [];
        int[] modelled = causes.Keep(cause => readings[cause].Variable >= 0);
        foreach (int cause in modelled.SortedBy(cause => table.Missing(readings[cause].Variable)))
        {
            int[] fewer = rows.Keep(row => !float.IsNaN(readings[cause].Values[row]));
            int[] fewerNormal = normal.Keep(row => !float.IsNaN(table.Columns[readings[cause].Variable].Values[row]));
            bool leavesEnough = fewerNormal.Length >= Math.Max(normal.Length / 2, Math.Min(normal.Length, LeastRows));
            if (2 * fewer.Length >= rows.Length && leavesEnough
                && used.Length + ModuleCache.SpareRows < fewerNormal.Length)
            {
                (used, rows, normal) = ([.. used, cause], fewer, fewerNormal);
            }
        }

        return (used.SortedBy(cause => readings[cause].Variable), rows, normal);
    }
}
