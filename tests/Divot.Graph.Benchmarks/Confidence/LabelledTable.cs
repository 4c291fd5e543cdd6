using Divot.Graph.Confidence;
using Divot.Graph.Graphs;
using Divot.Graph.Intake;
using Divot.Graph.Problems;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Benchmarks.Confidence;

/// <summary>A table, and the arrows that are known to be right in it.</summary>
/// <param name="Family">What it shares with its relatives, which are held out together.</param>
/// <param name="Table">The data.</param>
/// <param name="Truth">The right arrows. In a time series they are all the edges, with causes as in x1:2.</param>
/// <param name="Options">How to analyse it.</param>
internal sealed record LabelledTable(
    string Family, Table Table, HashSet<(string Cause, string Effect)> Truth, DiscoveryOptions Options)
{
    /// <summary>Which of a table's columns it holds, if it is a part of one.</summary>
    public string Kind { get; init; } = "";

    /// <summary>The part of an analysis that takes no weights; null for a pair that shows no dependence.</summary>
    public Evidence? Gather()
    {
        var problem = PreparationStage.Prepare(Table, Options, null, default).Problem;
        if (problem.Table.Named > 2)
            return EvidenceStage.Gather(SkeletonStage.Find(problem));

        bool isDependent = problem.CreateTester().LogPValue(0, 1, []) < Math.Log(Options.Alpha);
        return isDependent ? EvidenceStage.Gather(SkeletonStage.Given(problem, [new Link(0, 1)])) : null;
    }

    public bool Has(Link edge, Problem problem) =>
        Truth.Contains((problem.Table.Columns[edge.From].Name, problem.Table.Columns[edge.To].Name));

    /// <summary>Whether an arrow points the right way; null if that is not known.</summary>
    public bool? IsRight(Link edge, Problem problem) =>
        Has(edge, problem) == Has(edge.Reversed, problem) ? null : Has(edge, problem);
}
