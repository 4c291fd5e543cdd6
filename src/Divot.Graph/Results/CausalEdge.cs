using Divot.Graph.Indexing;

namespace Divot.Graph;

/// <summary>How an effect follows its cause, with its other parents held fixed.</summary>
public enum EdgeShape
{
    /// <summary>It rises with the cause.</summary>
    Rising,

    /// <summary>It falls with the cause.</summary>
    Falling,

    /// <summary>It both rises and falls.</summary>
    NonMonotone,

    /// <summary>The cause acts mainly on its spread.</summary>
    Spread,

    /// <summary>One of the two has levels without an order, so there is no rising or falling.</summary>
    ByLevel,
}

/// <summary>An edge of the best graph.</summary>
public sealed record CausalEdge
{
    internal CausalEdge()
    {
    }

    /// <summary>The cause, as the best graph has it.</summary>
    public string Cause { get; internal init; } = "";

    /// <summary>The effect.</summary>
    public string Effect { get; internal init; } = "";

    /// <summary>
    /// How many steps before the effect the cause lies; zero in the same row. Time gives a lagged edge its direction,
    /// so its confidence, its p-value and <see cref="Decided"/> are about its presence.
    /// </summary>
    public int Lag { get; internal init; }

    /// <summary>
    /// The chance that the arrow points the right way, given that the link is real. For a lagged edge, the chance that
    /// it is real. It is 1 where knowledge fixed the direction, and null in results stored before release 0.3.
    /// </summary>
    public double? Confidence { get; internal init; }

    /// <summary>What counts most for the arrow. Null in results stored before release 0.3.</summary>
    public ArrowEvidence? Evidence { get; internal init; }

    /// <summary>
    /// Whether the direction is settled, by the data or by knowledge. If not, the arrow is only the better guess.
    /// </summary>
    public bool Decided { get; internal init; }

    /// <summary>Why the direction is undecided. Null where it is not, and in results stored by release 0.1.</summary>
    public UndecidedReason? UndecidedReason { get; internal init; }

    /// <summary>
    /// The two-sided p-value of "the best graph with this edge reversed scores as well". Where the links were found,
    /// close graphs with other links count too. It is 1 where other evidence outweighs the score, and null where
    /// knowledge fixed the direction.
    /// </summary>
    public double? PValue { get; internal init; }

    /// <summary>
    /// <see cref="PValue"/> adjusted for testing every edge (Benjamini and Hochberg), or one less
    /// <see cref="Confidence"/> if that is larger.
    /// </summary>
    public double? AdjustedPValue { get; internal init; }

    /// <summary>
    /// How much worse the best graph with this edge reversed scores, or zero if it scores better. Null where knowledge
    /// fixed the direction.
    /// </summary>
    public double? Margin { get; internal init; }

    /// <summary>Whether knowledge leaves no other direction.</summary>
    public bool FixedByKnowledge { get; internal init; }

    /// <summary>Whether the effect's noise still depends on its parents, as under a hidden common cause.</summary>
    public bool PoorFit { get; internal init; }

    /// <summary>Whether the data rules out a hidden cause as the whole explanation. If not, it cannot tell.</summary>
    public bool HiddenCauseRuledOut { get; internal init; }

    /// <summary>Whether the direction is decided, and an experiment acts on the cause or on the effect.</summary>
    public bool RestsOnExperiment { get; internal init; }

    /// <summary>The share of the effect's variation that this edge explains, from 0 to 1.</summary>
    public double Strength { get; internal init; }

    /// <summary>How the effect follows the cause.</summary>
    public EdgeShape Shape { get; internal init; }

    /// <summary>The share of half-samples that have this edge, either way. Null without stability runs.</summary>
    public double? Presence { get; internal init; }

    /// <summary>The share of those that point it this way. Null without stability runs, or if none has it.</summary>
    public double? Agreement { get; internal init; }

    /// <summary>The evidence behind the confidence. Null where it has none, and before release 0.3.</summary>
    internal Weighing? Weighing { get; init; }

    /// <summary>The cause's name in the unrolled graph.</summary>
    internal string Source => LagNames.Of(Cause, Lag);

    /// <summary>
    /// What the report plots, worked out when first asked for. It is not stored, so a result read from JSON has none.
    /// </summary>
    internal Lazy<EdgeEvidence?>? Plots { get; init; }
}
