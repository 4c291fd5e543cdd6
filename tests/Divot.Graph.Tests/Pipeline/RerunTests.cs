namespace Divot.Graph.Tests.Pipeline;

public class RerunTests
{
    /// <summary>Tables in which the draws sway clear arrows, as they do in about one of ten such.</summary>
    private static readonly SimulatedData[] Swayed = Array.ConvertAll([13, 38, 39, 47, 53, 57], seed =>
        Simulator.Simulate(new()
        {
            Variables = 8,
            MeanDegree = 6,
            Rows = 150,
            Mechanism = MechanismFamily.PostNonlinear,
            Noise = NoiseFamily.Mixed,
            Recording = RecordingFault.Heaped,
            Seed = seed,
        }));

    [Fact]
    public void An_arrow_that_other_draws_turn_round_is_not_decided_and_most_others_still_are()
    {
        List<CausalEdge> edges = [];
        foreach (var data in Swayed)
        {
            var first = CausalDiscovery.Discover(data.Table).Edges;
            var second = CausalDiscovery.Discover(data.Table, new() { Seed = 1 }).Edges;
            Assert.DoesNotContain(first, edge => second.Any(other =>
                (other.Cause, other.Effect) == (edge.Effect, edge.Cause) && (edge.Decided || other.Decided)));
            edges.AddRange([.. first, .. second]);
        }

        var unstable = edges.FindAll(edge => edge.UndecidedReason == UndecidedReason.Unstable);
        Assert.NotEmpty(unstable);
        Assert.All(unstable, edge => Assert.InRange(edge.PValue.Value, 0.25, 1));
        Assert.True(edges.Count(edge => edge.Decided) > 5 * unstable.Count);
    }

    [Fact]
    public void A_given_skeleton_is_not_searched_again() =>
        Assert.DoesNotContain(
            Swayed.SelectMany(data => CausalDiscovery.Orient(data.Table, data.Truth).Edges),
            edge => edge.UndecidedReason == UndecidedReason.Unstable);
}
