namespace Divot.Graph.Tests.Pipeline;

public class HalfSearchTests
{
    [Fact]
    public void An_arrow_that_half_of_the_rows_turn_round_is_not_decided_and_most_others_still_are()
    {
        CausalEdge[] edges = [.. Dense().SelectMany(data => CausalDiscovery.Discover(data.Table).Edges)];

        CausalEdge[] unstable = [.. edges.Where(edge => edge.UndecidedReason == UndecidedReason.Unstable)];
        Assert.NotEmpty(unstable);
        Assert.All(unstable, edge => Assert.InRange(edge.PValue.Value, 0.5, 1));
        Assert.InRange(edges.Count(edge => edge.Decided), 2 * unstable.Length, edges.Length - unstable.Length);
    }

    [Fact]
    public void A_given_skeleton_is_not_searched_again() =>
        Assert.DoesNotContain(
            Dense().SelectMany(data => CausalDiscovery.Orient(data.Table, data.Truth).Edges),
            edge => edge.UndecidedReason == UndecidedReason.Unstable);

    private static IEnumerable<SimulatedData> Dense() => Enumerable.Range(10, 6).Select(seed => Simulator.Simulate(new()
    {
        Variables = 8,
        MeanDegree = 6,
        Rows = 150,
        Mechanism = MechanismFamily.PostNonlinear,
        Noise = NoiseFamily.Mixed,
        Seed = seed,
    }));
}
