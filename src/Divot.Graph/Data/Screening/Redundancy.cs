using Divot.Graph.Numerics;

namespace Divot.Graph.Screening;

/// <summary>Finds columns that are exact weighted sums of others, however many those are.</summary>
internal sealed class Redundancy
{
    /// <summary>
    /// Where the whole table has too few complete rows, each column is tried with this many that are most like it.
    /// </summary>
    private const int Neighbours = 8;

    /// <summary>Enough rows to rank correlations by.</summary>
    private const int RankingRows = 2000;

    private readonly Derivations _ledger;
    private readonly CancellationToken _cancellation;

    private Redundancy(Derivations ledger, CancellationToken cancellation) =>
        (_ledger, _cancellation) = (ledger, cancellation);

    public static void Find(Derivations ledger, CancellationToken cancellation)
    {
        var search = new Redundancy(ledger, cancellation);
        var numeric = ledger.ByShape.FindAll(column => column.Source.Type != ColumnType.Categorical);
        if (numeric.Count > 1 && !search.TrySearch(numeric))
            search.SearchNeighbourhoods(numeric);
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

            // "Either of these" is a sum while they never meet. Such a column may be measured, and it harms no fit.
            bool isLogical = terms.Length > 2
                && Array.TrueForAll(terms, j => columns[j].Source.Type == ColumnType.Binary);
            if (terms.Length < 2 || isLogical)
                continue;

            int victim = ChooseVictim(terms, columns, j => terms.Length == 2 ? 1 : Math.Abs(relation[j]));
            if (victim < 0)
            {
                var members = Array.ConvertAll(terms, j => columns[j]);
                _ledger.Keep(members, $"Columns {Derivation.Names(members)} determine each other exactly");
                continue;
            }

            ScaledColumn[] others = [.. terms.Where(j => j != victim).Select(j => columns[j])];
            string how = $"is an exact linear function of {Derivation.Names(others)}";
            double[] slopes = [.. terms.Where(j => j != victim).Select(j =>
                -relation[j] / relation[victim] * columns[victim].Deviation / columns[j].Deviation)];
            var sum = new Formula(FormulaKind.Sum, columns[victim], others, slopes, IsOwnRounding: true);
            _ledger.LeaveOut(sum.ToDerivation() with { Relation = how }, isSure: false);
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
        int[] free = [.. terms.Where(j => !_ledger.IsPinned(columns[j]))];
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
            if (!_ledger.IsKept(columns[target]))
                continue;
            for (int j = 0; j < columns.Count; j++)
                distances[j] = -Math.Abs(MatrixKernels.Dot(samples[target], samples[j]));

            var group = Enumerable.Range(0, columns.Count)
                .Where(j => j != target && _ledger.IsKept(columns[j]))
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
}
