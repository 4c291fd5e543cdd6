namespace Divot.Graph.Export;

/// <summary>Why an arrow is undecided, as every output says it.</summary>
internal static class ReasonWords
{
    public static string Brief(this UndecidedReason reason) => reason switch
    {
        UndecidedReason.CloseScores => "close scores",
        UndecidedReason.OtherLinks => "other links",
        UndecidedReason.CoarseValues => "coarse values",
        UndecidedReason.PoorFit => "poor fit",
        UndecidedReason.HiddenCause => "hidden cause",
        UndecidedReason.WeakLink => "weak link",
        UndecidedReason.Unstable => "unstable",
        UndecidedReason.LowConfidence => "low confidence",
        _ => "by construction",
    };

    public static string Meaning(this UndecidedReason reason) => reason switch
    {
        UndecidedReason.CloseScores => "The reverse fits about as well, or better.",
        UndecidedReason.OtherLinks => "A graph with other links fits about as well.",
        UndecidedReason.CoarseValues => "The lead is too small to rely on among rounded or discrete columns.",
        UndecidedReason.PoorFit => "The lead rests on a mechanism that fits poorly.",
        UndecidedReason.HiddenCause => "A hidden cause could explain the link, or sway its direction.",
        UndecidedReason.WeakLink => "The graph fits about as well without this lagged edge.",
        UndecidedReason.Unstable => "The same search with other random draws turns the arrow round.",
        UndecidedReason.LowConfidence => "The fit is clearly better, but in such tables that often misleads.",
        _ => "The columns are tied by how the table was made.",
    };
}
