using Divot.Graph.Confidence;
using Divot.Graph.Intake;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Tests.Discovery;

/// <summary>The full model's fits are nearly all of the time, so a slowdown shows in their number.</summary>
public class WorkTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_dense_table_takes_few_fits_for_each_edge_and_fewer_on_all_of_many_rows(int seed)
    {
        var dense = new SimulationOptions { Variables = 10, MeanDegree = 5, Rows = 10_000, Seed = seed };
        var problem = PreparationStage.Prepare(Simulator.Simulate(dense).Table, null, null, default).Problem;
        var graph = Findings.Of(SkeletonStage.Find(problem)).Graph;
        int edges = graph.Best.Edges.Count;

        Assert.InRange(edges, 22, 30);
        Assert.InRange(graph.Scores.First.Transport.Fits, edges, 11 * edges);
        Assert.InRange(graph.Scores.Transport.Fits, edges, 6 * edges);
    }
}
