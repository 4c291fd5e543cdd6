using Divot.Graph.Diagnostics;

namespace Divot.Graph.Screening;

/// <summary>A column that can be computed from others.</summary>
/// <param name="Column">The column.</param>
/// <param name="Sources">The others.</param>
/// <param name="Relation">How, as in "is the sum of 'a' and 'b'".</param>
internal sealed record Derivation(ScaledColumn Column, IReadOnlyList<ScaledColumn> Sources, string Relation)
{
    /// <summary>Whether a real cause could look the same, so that the column must stay.</summary>
    public bool IsDoubtful { get; init; }

    public ScaledColumn[] Members => [Column, .. Sources];

    public static string Names(IEnumerable<ScaledColumn> columns) =>
        Wording.Names(columns.Select(column => column.Name).Order(StringComparer.Ordinal));
}
