namespace Divot.Graph.Export;

/// <summary>An arrow's confidence and main evidence, as every output says them.</summary>
internal static class EvidenceWords
{
    public const string ConfidenceMeaning = "the chance that the arrow points the right way, if the link is real";

    /// <summary>A confidence rounded down to a whole percent, and never to certainty.</summary>
    public static double? Shown(double? confidence) =>
        confidence is { } chance ? Math.Min(99, Math.Floor(100 * chance + 1e-9)) / 100 : null;

    /// <summary>The confidence as it is shown; null for an edge that has none, or that knowledge fixes.</summary>
    public static double? ShownConfidence(this CausalEdge edge) =>
        edge.FixedByKnowledge ? null : Shown(edge.Confidence);

    public static string Brief(this ArrowEvidence evidence) => evidence switch
    {
        ArrowEvidence.Fit => "fits better this way",
        ArrowEvidence.Experiment => "an experiment",
        ArrowEvidence.Design => "cause looks designed",
        ArrowEvidence.Values => "effect looks measured",
        ArrowEvidence.Dependence => "effect is better explained",
        ArrowEvidence.Neighbours => "nearby arrows agree",
        ArrowEvidence.Time => "cause comes first",
        ArrowEvidence.Knowledge => "your knowledge",
        _ => "little either way",
    };

    /// <summary>A sentence without its capital and its full stop.</summary>
    public static string Meaning(this ArrowEvidence evidence, string cause, string effect) => evidence switch
    {
        ArrowEvidence.Fit => $"the data fits better with {cause} acting on {effect} than the other way round",
        ArrowEvidence.Experiment => $"an experiment acts on {cause} or on {effect}, and its rows fit better this way",
        ArrowEvidence.Design => $"the values of {cause} are evenly filled or repeat in blocks, as if a study set them",
        ArrowEvidence.Values => $"{effect} has finer values, heavier tails or more blanks, as outcomes tend to",
        ArrowEvidence.Dependence => $"the other columns predict {effect} better than {cause}, as they do outcomes",
        ArrowEvidence.Neighbours => $"other arrows lead away from {cause}, or into {effect}",
        ArrowEvidence.Time => $"earlier values of {cause} help to predict {effect}",
        ArrowEvidence.Knowledge => "your knowledge leaves no other direction",
        _ => "nothing in the data counts for much either way",
    };
}
