using Divot.Graph.Graphs;
using Divot.Graph.Orientation;
using Divot.Graph.Problems;

namespace Divot.Graph.Confidence;

/// <summary>A skeleton's chosen graph, and the verdict on each edge that knowledge leaves open.</summary>
internal sealed record Findings(ChosenGraph Choice, Dictionary<Link, Verdict> Verdicts)
{
    public OrientedSkeleton Graph => Choice.Graph;

    public static Findings Of(Skeleton skeleton) => Of(EvidenceStage.Gather(skeleton), ConfidenceModel.Learned);

    public static Findings Of(Evidence evidence, ConfidenceModel model)
    {
        var choice = ChoiceStage.Choose(evidence, model);
        return new Findings(choice, Confidence.Verdicts.Of(evidence, choice, model));
    }
}
