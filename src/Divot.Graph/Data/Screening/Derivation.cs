using Divot.Graph.Diagnostics;
using Divot.Graph.Indexing;

namespace Divot.Graph.Screening;

/// <summary>A column that can be computed from others.</summary>
/// <param name="Column">The column.</param>
/// <param name="Sources">The others.</param>
/// <param name="Relation">How, as in "is the sum of 'a' and 'b'".</param>
internal sealed record Derivation(ScaledColumn Column, IReadOnlyList<ScaledColumn> Sources, string Relation)
{
    /// <summary>Whether a real cause could look the same, so that the column must stay.</summary>
    public bool IsDoubtful { get; init; }

    /// <summary>The column's screened value from those of its sources; null if it is read off its one source.</summary>
    public Func<double[], double>? Formula { get; init; }

    public ScaledColumn[] Members => [Column, .. Sources];

    /// <summary>The formula, or else the value in the row whose source is nearest.</summary>
    public Func<double[], double> Computer()
    {
        if (Formula is not null)
            return Formula;

        double[] own = Column.Source.Values, source = Sources[0].Source.Values;
        int[] rows = ScaledColumn.CompleteRows(Members).SortedBy(row => source[row]);
        double[] sorted = Array.ConvertAll(rows, row => source[row]);
        return values =>
        {
            int above = Math.Min(rows.Length - 1, Array.BinarySearch(sorted, values[0]) is var at && at < 0 ? ~at : at);
            bool isBelowNearer = above > 0 && values[0] - sorted[above - 1] < sorted[above] - values[0];
            return double.IsNaN(values[0]) ? double.NaN : own[rows[isBelowNearer ? above - 1 : above]];
        };
    }

    public static string Names(IEnumerable<ScaledColumn> columns) =>
        Wording.Names(columns.Select(column => column.Name).Order(StringComparer.Ordinal));
}
