using Divot.Graph.Diagnostics;

namespace Divot.Graph;

/// <summary>An unmeasured cause of several columns, such as a batch, a site or body size.</summary>
public sealed record HiddenCause
{
    internal HiddenCause()
    {
    }

    /// <summary>A name for it that no column has: H1, H2 and so on.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The columns that it acts on, in the table's order.</summary>
    public IReadOnlyList<string> Effects { get; internal init; } = [];

    /// <summary>
    /// How closely each of those columns follows it, as a correlation. It has no sign where either has levels without
    /// an order. Empty where <see cref="Values"/> were not estimated.
    /// </summary>
    public IReadOnlyList<double> Loadings { get; internal init; } = [];

    /// <summary>The number of its levels, if it sorts the rows into kinds. Null if it is a quantity.</summary>
    public int? Levels { get; internal init; }

    /// <summary>
    /// The share of half-samples that have a cause of mostly the same columns. Null without stability runs.
    /// </summary>
    public double? Presence { get; internal init; }

    /// <summary>
    /// Its estimated value in each row of the table: a standardised quantity whose sign is arbitrary, or a level from
    /// 1. NaN in a row that was not analysed. Empty for a cause of two columns, and in a result that was read from
    /// JSON.
    /// </summary>
    public IReadOnlyList<double> Values { get; internal init; } = [];

    /// <summary>The causes, with a free name for each that has none.</summary>
    internal static HiddenCause[] WithNames(IReadOnlyList<HiddenCause> causes, IEnumerable<string> columns)
    {
        HashSet<string> taken = [.. columns, .. causes.Select(cause => cause.Name)];
        int number = 0;
        string Free() => Wording.Invariant($"H{++number}") is var name && taken.Add(name) ? name : Free();
        return [.. causes.Select(cause => cause.Name.Length > 0 ? cause : cause with { Name = Free() })];
    }
}
