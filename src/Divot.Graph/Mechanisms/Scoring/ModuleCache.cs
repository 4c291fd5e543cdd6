using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Scoring;

/// <summary>
/// Fits each module of a table once, whichever thread or search asks for it, and compares modules on equal terms.
/// </summary>
/// <param name="table">The data.</param>
/// <param name="scorer">The score.</param>
/// <param name="cancellation">Stops the work.</param>
/// <param name="earlier">The same score's cache for the table's first variables, which serves their modules.</param>
internal sealed class ModuleCache(
    PreparedTable table, IModuleScorer scorer, CancellationToken cancellation, ModuleCache? earlier = null)
{
    /// <summary>
    /// Rows and clusters are in random order, so the sums of this many groups of them resample as they do.
    /// </summary>
    private const int MaxGroups = 256;

    /// <summary>
    /// A module with fewer complete rows than this beyond its parents cannot be fitted, and scores as if it had no
    /// parents.
    /// </summary>
    public const int SpareRows = 5;

    private readonly PerModule<ModuleFit> _fits = new(table.Count);
    private readonly int[] _groupOfRow = Array.ConvertAll(table.Clusters(), cluster => cluster % MaxGroups);
    private int _made;

    public PreparedTable Table => table;

    /// <summary>The links that are scored without a fit, if any are.</summary>
    public FaintLinks? Faint { get; private init; }

    public int Groups { get; } = Math.Min(MaxGroups, table.Clusters().Max() + 1);

    /// <summary>The full fits that were made so far.</summary>
    public int Fits => _made + (earlier?.Fits ?? 0);

    /// <summary>The fit of a child with these parents, which are rising.</summary>
    public ModuleFit this[int child, int[] parents] =>
        Faint is null && Math.Max(child, parents is [.., int last] ? last : 0) < earlier?.Table.Count
            ? earlier[child, parents]
            : _fits.Get(child, parents, () => Faint?.Fit(earlier!, child, parents) ?? Fit(child, parents));

    public ModuleCache Sparing(FaintLinks faint) => new(table, scorer, cancellation, this) { Faint = faint };

    /// <summary>A module's score summed over the rows.</summary>
    public double Cost(int child, int[] parents) => this[child, parents].Score * table.Rows;

    /// <summary>The nats per row that one variable alone tells of another.</summary>
    public double Information(int parent, int child) => this[child, []].Score - this[child, [parent]].Score;

    /// <summary>
    /// How many nats the second set of modules gains over the first, which has the same children. Where cells are
    /// missing, only the rows that are complete in all of them count.
    /// </summary>
    public double Gain(ReadOnlySpan<ModuleFit> before, ReadOnlySpan<ModuleFit> after)
    {
        double gain = 0;
        if (!table.HasMissing || before.IsEmpty)
        {
            for (int i = 0; i < before.Length; i++)
                gain += before[i].Score - after[i].Score;
            return gain * table.Rows;
        }

        using var scope = Workspace.Enter();
        var losses = new float[2 * before.Length][];
        Span<double> signs = stackalloc double[losses.Length];
        for (int i = 0; i < before.Length; i++)
        {
            (losses[2 * i], signs[2 * i]) = (before[i].RowLosses!, 1);
            (losses[2 * i + 1], signs[2 * i + 1]) = (after[i].RowLosses!, -1);
        }

        return ColumnKernels.SumOfNumbers(MatrixKernels.Combination(ColumnBlock.Of(losses, null), signs));
    }

    private ModuleFit Fit(int child, int[] parents)
    {
        cancellation.ThrowIfCancellationRequested();
        Interlocked.Increment(ref _made);
        int[]? rows = table.CompleteRows([child, .. parents]);
        if (parents.Length > 0 && (rows?.Length ?? table.Rows) < parents.Length + SpareRows)
            return this[child, []];

        var terms = rows?.Length == 0 ? new ModuleTerms(ModuleClass.Root, []) : scorer.Score(child, parents, rows);
        double[] losses = terms.RowLosses;
        double mean = 0;
        foreach (double loss in losses)
            mean += loss;
        mean /= Math.Max(1, losses.Length);

        // Each row stands for the missing ones too, so that the groups vary as the estimate does.
        using var scope = Workspace.Enter();
        var influence = Workspace.TakeZeroed<double>(table.Rows).Span;
        double weight = table.Rows / (double)Math.Max(1, losses.Length);
        for (int i = 0; i < losses.Length; i++)
            influence[rows is null ? i : rows[i]] = weight * (losses[i] - mean);

        float[]? byRow = null;
        if (table.HasMissing)
        {
            byRow = new float[table.Rows];
            Array.Fill(byRow, float.NaN);
            for (int i = 0; i < losses.Length; i++)
                byRow[rows is null ? i : rows[i]] = (float)losses[i];
            if (rows is not null && parents.Length > 0)
                mean += BorrowFromIncompleteRows(this[child, []], rows, influence);
        }

        var groups = new float[Groups];
        for (int row = 0; row < influence.Length; row++)
            groups[_groupOfRow[row]] += (float)influence[row];
        return new ModuleFit(terms with { RowLosses = [] }, mean, losses.Length, groups, byRow);
    }

    /// <summary>
    /// Rows that lack a parent still show the child. The child's loss without parents serves as a control variate,
    /// which carries the module's mean from its complete rows to all rows with the child. Returns the change of the
    /// mean.
    /// </summary>
    private static double BorrowFromIncompleteRows(ModuleFit root, int[] rows, Span<double> influence)
    {
        float[] alone = root.RowLosses!;
        double mean = 0, variance = 1e-12, covariance = 0, weight = influence.Length / (double)rows.Length;
        foreach (int row in rows)
            mean += alone[row] / (double)rows.Length;
        foreach (int row in rows)
        {
            variance += (alone[row] - mean) * (alone[row] - mean);
            covariance += (alone[row] - mean) * influence[row] / weight;
        }

        double slope = Math.Clamp(covariance / variance, 0, 1);
        foreach (int row in rows)
            influence[row] -= slope * weight * (alone[row] - mean);
        for (int row = 0; row < alone.Length; row++)
        {
            influence[row] += float.IsNaN(alone[row])
                ? 0
                : slope * (alone[row] - root.Score) * alone.Length / root.RowsUsed;
        }

        return slope * (root.Score - mean);
    }
}
