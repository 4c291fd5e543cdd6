namespace Divot.Graph;

/// <summary>Why an arrow is only the better guess.</summary>
public enum UndecidedReason
{
    /// <summary>The same links with this one reversed fit about as well, or better.</summary>
    CloseScores,

    /// <summary>A graph with other links, and without this arrow, fits about as well.</summary>
    OtherLinks,

    /// <summary>Stored by release 0.2: the lead is too small to rely on among rounded or discrete columns.</summary>
    CoarseValues,

    /// <summary>Stored by release 0.2: the lead rests on a mechanism that fits poorly.</summary>
    PoorFit,

    /// <summary>
    /// The columns are tied by how the table was made, as a skipped question is to its gate, or by a formula.
    /// </summary>
    ByConstruction,

    /// <summary>A hidden cause could explain the link, or leaves its direction untested.</summary>
    HiddenCause,

    /// <summary>The edge has a lag, so time gives its direction, but the graph fits about as well without it.</summary>
    WeakLink,

    /// <summary>Stored by release 0.2: the same search with other random draws turns the arrow round.</summary>
    Unstable,

    /// <summary>The score is clear, but such evidence too often misleads in a table like this one.</summary>
    LowConfidence,
}
