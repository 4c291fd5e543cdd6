namespace Divot.Graph;

/// <summary>Why an arrow is only the better guess.</summary>
public enum UndecidedReason
{
    /// <summary>The same links with this one reversed fit about as well.</summary>
    CloseScores,

    /// <summary>A graph with other links, and without this arrow, fits about as well.</summary>
    OtherLinks,

    /// <summary>The lead is too small to rely on in a table of rounded or discrete columns.</summary>
    CoarseValues,

    /// <summary>The lead rests on a mechanism that fits poorly.</summary>
    PoorFit,

    /// <summary>
    /// The columns are tied by how the table was made, as a skipped question is to its gate, or by a formula.
    /// </summary>
    ByConstruction,

    /// <summary>The lead rests on the estimated values of a hidden cause.</summary>
    HiddenCause,

    /// <summary>The edge has a lag, so time gives its direction, but the graph fits about as well without it.</summary>
    WeakLink,

    /// <summary>The same search with other random draws turns the arrow round.</summary>
    Unstable,
}
