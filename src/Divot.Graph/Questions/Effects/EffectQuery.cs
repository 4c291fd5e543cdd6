namespace Divot.Graph;

/// <summary>Asks what happens to an outcome when a treatment is changed.</summary>
/// <param name="Treatment">A numeric, binary or categorical column.</param>
/// <param name="Outcome">A numeric or binary column.</param>
public sealed record EffectQuery(string Treatment, string Outcome)
{
    /// <summary>
    /// The treatment's value before: a number, or a level's text. Give both values or neither. Default: the first
    /// level, or the lower quartile.
    /// </summary>
    public object? From { get; init; }

    /// <summary>Its value after. Default: the last level, or the upper quartile.</summary>
    public object? To { get; init; }

    /// <summary>Whether to average over only the rows that have the level <see cref="To"/>. Default: no.</summary>
    public bool AmongTreated { get; init; }

    /// <summary>The columns to adjust for, whatever the graph says. Default: those that the graph calls for.</summary>
    public IReadOnlyList<string>? Adjust { get; init; }

    /// <summary>
    /// A column that moves the treatment, and the outcome only through that. Default: one that the graph shows, if no
    /// set of columns will do.
    /// </summary>
    public string? Instrument { get; init; }

    /// <summary>A column for each of whose levels, or bands of numbers, the effect is given too.</summary>
    public string? By { get; init; }

    internal IEnumerable<string> Columns =>
        new[] { Treatment, Outcome, Instrument, By }.OfType<string>().Concat(Adjust ?? []);
}
