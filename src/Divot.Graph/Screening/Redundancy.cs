using Divot.Graph.Diagnostics;
using Divot.Graph.Numerics;

namespace Divot.Graph.Screening;

/// <summary>
/// Leaves out columns that others determine exactly, since given those they are independent of everything.
/// </summary>
internal sealed class Redundancy
{
    /// <summary>
    /// Where the whole table has too few complete rows, each column is tried with this many that are most like it.
    /// </summary>
    private const int Neighbours = 8;

    /// <summary>Enough rows to rank correlations by.</summary>
    private const int RankingRows = 2000;

    /// <summary>
    /// Shapes that agree to this many digits count as equal, so that rounding errors decide no order.
    /// </summary>
    private const int ShapeDigits = 4;

    private readonly HashSet<string> _removed = [];
    private readonly HashSet<string> _pinned;
    private readonly ScreeningLog _log;
    private readonly CancellationToken _cancellation;

    private Redundancy(HashSet<string> pinned, ScreeningLog log, CancellationToken cancellation)
    {
        _pinned = pinned;
        _log = log;
        _cancellation = cancellation;
    }

    /// <summary>The columns that remain, in their order. Those named in <paramref name="pinned"/> always do.</summary>
    public static List<ScaledColumn> Remove(
        List<ScaledColumn> columns, HashSet<string> pinned, ScreeningLog log, CancellationToken cancellation)
    {
        var search = new Redundancy(pinned, log, cancellation);
        var numeric = columns.FindAll(column => column.Source.Type != ColumnType.Categorical);
        numeric.Sort(ByShape);
        if (numeric.Count > 1 && !search.TrySearch(numeric))
            search.SearchNeighbourhoods(numeric);
        if (numeric.Count < columns.Count - 1)
        {
            search.SearchCategories(
                [.. columns.Except(numeric).OrderBy(column => column.Name, StringComparer.Ordinal)]);
        }

        return columns.FindAll(column => !search._removed.Contains(column.Name));
    }

    private static int ByShape(ScaledColumn a, ScaledColumn b)
    {
        int order = Math.Round(a.MeanDistance, ShapeDigits).CompareTo(Math.Round(b.MeanDistance, ShapeDigits));
        return order != 0 ? order : string.CompareOrdinal(a.Name, b.Name);
    }

    /// <summary>Searches these columns together, unless too few rows have them all.</summary>
    private bool TrySearch(List<ScaledColumn> columns)
    {
        int[] rows = ScaledColumn.CompleteRows(columns);
        if (rows.Length < columns.Count + LinearRelations.SpareRows)
            return false;
        var relations = LinearRelations.Find(columns, rows, _cancellation);
        if (relations.Count > 0)
            Break(relations, columns);
        return true;
    }

    /// <summary>Takes one column out of each relation, and restates the other relations without it.</summary>
    private void Break(List<double[]> relations, List<ScaledColumn> columns)
    {
        double[][] pending = [.. relations.OrderBy(relation => relation.Count(coefficient => coefficient != 0))];
        for (int r = 0; r < pending.Length; r++)
        {
            _cancellation.ThrowIfCancellationRequested();
            double[] relation = pending[r];
            double largest = relation.Max(Math.Abs);
            int[] terms = [.. Enumerable.Range(0, relation.Length)
                .Where(j => Math.Abs(relation[j]) > LinearRelations.Negligible * largest)];
            if (terms.Length < 2)
                continue;

            int victim = ChooseVictim(terms, columns, j => terms.Length == 2 ? 1 : Math.Abs(relation[j]));
            if (victim < 0)
            {
                WarnOfKept(terms.Select(j => columns[j].Name));
                continue;
            }

            var others = terms.Where(j => j != victim).Select(j => columns[j].Name).Order(StringComparer.Ordinal);
            LeaveOut(columns[victim], $"it is an exact linear function of {Wording.Names(others)}");
            foreach (double[] later in pending.Skip(r + 1).Where(later => later[victim] != 0))
            {
                double multiple = later[victim] / relation[victim];
                for (int j = 0; j < later.Length; j++)
                    later[j] = j == victim ? 0 : later[j] - multiple * relation[j];
            }
        }
    }

    /// <summary>
    /// A sum has the largest standardised coefficient. Among equals, the emptier column goes, then the later name.
    /// </summary>
    private int ChooseVictim(int[] terms, List<ScaledColumn> columns, Func<int, double> weight)
    {
        int[] free = [.. terms.Where(j => !_pinned.Contains(columns[j].Name))];
        if (free.Length == 0)
            return -1;
        double least = free.Max(weight) * (1 - LinearRelations.Negligible);
        return free.Where(j => weight(j) >= least)
            .OrderBy(j => columns[j].Present).ThenByDescending(j => columns[j].Name, StringComparer.Ordinal).First();
    }

    private void SearchNeighbourhoods(List<ScaledColumn> columns)
    {
        int length = Math.Min(columns[0].Length, RankingRows);
        double[][] samples = [.. columns.Select(column => Sample(column, length))];
        double[] distances = new double[columns.Count];
        for (int target = 0; target < columns.Count; target++)
        {
            if (_removed.Contains(columns[target].Name))
                continue;
            for (int j = 0; j < columns.Count; j++)
                distances[j] = -Math.Abs(MatrixKernels.Dot(samples[target], samples[j]));

            var group = Enumerable.Range(0, columns.Count)
                .Where(j => j != target && !_removed.Contains(columns[j].Name))
                .OrderBy(j => distances[j]).Take(Neighbours).Prepend(target).Select(j => columns[j]).ToList();
            while (group.Count > 1 && !TrySearch(group))
                group.RemoveAt(group.Count - 1);
        }
    }

    private static double[] Sample(ScaledColumn column, int length)
    {
        double[] sample = new double[length];
        for (int i = 0; i < length; i++)
        {
            double value = column[(int)((long)i * column.Length / length)];
            sample[i] = double.IsNaN(value) ? 0 : value;
        }

        return sample;
    }

    private void SearchCategories(List<ScaledColumn> columns)
    {
        for (int a = 0; a < columns.Count; a++)
        {
            _cancellation.ThrowIfCancellationRequested();
            for (int b = a + 1; b < columns.Count && !_removed.Contains(columns[a].Name); b++)
            {
                if (_removed.Contains(columns[b].Name) || !GroupRowsAlike(columns[a].Source, columns[b].Source))
                    continue;
                int victim = ChooseVictim([a, b], columns, _ => 1);
                if (victim < 0)
                {
                    WarnOfKept([columns[a].Name, columns[b].Name]);
                }
                else
                {
                    LeaveOut(
                        columns[victim], $"it repeats the categories of {Wording.Quote(columns[a + b - victim].Name)}");
                }
            }
        }
    }

    /// <summary>Whether two categorical columns differ in their labels alone.</summary>
    private static bool GroupRowsAlike(ScreenedColumn a, ScreenedColumn b)
    {
        int levels = a.Levels!.Count, shared = 0;
        if (levels != b.Levels!.Count)
            return false;

        int[] partners = new int[levels];
        for (int row = 0; row < a.Values.Length; row++)
        {
            if (double.IsNaN(a.Values[row] + b.Values[row]))
                continue;
            ref int partner = ref partners[(int)a.Values[row]];
            if (partner != 0 && partner != b.Values[row] + 1)
                return false;
            partner = (int)b.Values[row] + 1;
            shared++;
        }

        return shared >= levels + LinearRelations.SpareRows && !partners.Contains(0)
            && partners.Distinct().Count() == levels;
    }

    private void LeaveOut(ScaledColumn column, string reason)
    {
        _removed.Add(column.Name);
        _log.LeaveOut(column.Name, reason);
    }

    private void WarnOfKept(IEnumerable<string> names)
    {
        string warning = $"Columns {Wording.Names(names.Order(StringComparer.Ordinal))} determine each other exactly."
            + " All are kept because they were given types, so edges at them cannot be trusted.";
        if (!_log.Warnings.Contains(warning))
            _log.Warnings.Add(warning);
    }
}
