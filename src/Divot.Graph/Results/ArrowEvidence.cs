namespace Divot.Graph;

/// <summary>What counts most for an arrow.</summary>
public enum ArrowEvidence
{
    /// <summary>Nothing counts for much either way.</summary>
    None,

    /// <summary>The mechanisms fit better this way round.</summary>
    Fit,

    /// <summary>The mechanisms fit better this way round, and an experiment acts on one of the two columns.</summary>
    Experiment,

    /// <summary>The cause looks set by the study: its levels are evenly filled, or repeat as a group's do.</summary>
    Design,

    /// <summary>The effect looks more like a measured outcome: finer values, heavier tails or more blanks.</summary>
    Values,

    /// <summary>The other columns explain the effect better than the cause.</summary>
    Dependence,

    /// <summary>The other arrows at its ends lead away from the cause, or into the effect.</summary>
    Neighbours,

    /// <summary>The cause comes first, and helps to predict the effect.</summary>
    Time,

    /// <summary>Knowledge leaves no other direction.</summary>
    Knowledge,
}
