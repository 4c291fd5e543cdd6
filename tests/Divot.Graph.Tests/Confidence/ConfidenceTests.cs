using Divot.Graph.Confidence;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;

namespace Divot.Graph.Tests.Confidence;

public class ConfidenceTests
{
    private static readonly IEnumerable<int> Seeds = Enumerable.Range(0, 8);

    [Fact]
    public void The_weights_file_lists_each_clue_once_and_in_order()
    {
        using var file = new StreamReader(typeof(ConfidenceModel).Assembly.GetManifestResourceStream("weights.tsv"));
        var listed = file.ReadToEnd().Split('\n').Where(line => line is [not '#', ..])
            .Select(line => line[..line.LastIndexOf('\t')]);

        Assert.Equal(
            [
                .. Enum.GetNames<TableClue>().Select(clue => $"trust\t{clue}"),
                .. Enum.GetNames<FitClue>().Select(clue => $"ideal\t{clue}"),
                .. Enum.GetNames<RoughClue>().Select(clue => $"rough\t{clue}"),
                .. Enum.GetNames<LagClue>().Select(clue => $"lag\t{clue}"),
            ],
            listed);
    }

    [Fact]
    public void A_better_fit_never_counts_against_an_arrow() =>
        Assert.All(
            [.. ConfidenceModel.Learned.Ideal, ConfidenceModel.Learned.Rough[0]], weight => Assert.True(weight >= 0));

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(12)]
    public void A_Gaussian_chain_gets_little_confidence_and_no_decision(int columns)
    {
        var chain = new SimulationOptions { Variables = columns, Rows = 500, Graph = GraphKind.Chain };
        CausalEdge[] edges = [.. Enumerable.Range(0, 30).SelectMany(seed => CausalDiscovery.Discover(
            Simulator.Simulate(chain with { Seed = seed, Mechanism = MechanismFamily.Linear }).Table).Edges)];

        Assert.InRange(edges.Average(edge => edge.Confidence.Value), 0.5, 0.65);
        Assert.InRange(edges.Count(edge => edge.Decided), 0, 0.05 * edges.Length);
    }

    [Fact]
    public void The_factors_of_a_designed_study_are_believed_to_be_causes_where_the_fits_cannot_tell() =>
        Assert.All(Seeds, seed =>
        {
            var edges = CausalDiscovery.Discover(Designed(seed)).Edges;

            Assert.Equal(["a>c", "b>c"], edges.Select(edge => $"{edge.Cause}>{edge.Effect}"));
            Assert.All(
                edges, edge => Assert.Equal((true, ArrowEvidence.Design), (edge.Confidence > 0.9, edge.Evidence)));
        });

    [Fact]
    public void Knowledge_outranks_what_the_columns_look_like()
    {
        var options = new DiscoveryOptions { Knowledge = Knowledge.None.Require("c", "a") };

        var edge = CausalDiscovery.Discover(Designed(0), options).Edges.Single(e => e is { Cause: "c", Effect: "a" });

        Assert.Equal((1.0, ArrowEvidence.Knowledge), (edge.Confidence, edge.Evidence));
    }

    [Fact]
    public void Strong_evidence_from_the_score_wins_against_an_effect_that_looks_designed() => Assert.All(Seeds, seed =>
    {
        var random = new RandomStream(seed);
        double[] cause = [.. Enumerable.Range(0, 1200).Select(_ => random.NextNormal())];
        double[] hidden = Array.ConvertAll(cause, x => Math.Sin(3 * x) + random.NextNormal() / 5);
        double[] sorted = [.. hidden.Order()];
        var table = Table.FromColumns(
            ["a", "b"], [cause, Array.ConvertAll(hidden, y => Math.Floor(Array.BinarySearch(sorted, y) / 100.0))]);

        var pair = CausalDiscovery.OrientPair(table);

        Assert.Equal("a", pair.Cause);
        Assert.InRange(pair.Confidence, 0.5, 1);
    });

    [Fact]
    public void More_rows_of_the_same_mechanisms_turn_no_decided_arrow_and_keep_most_decided()
    {
        static IReadOnlyList<CausalEdge> Edges(int seed, int rows) => CausalDiscovery.Discover(Simulator.Simulate(new()
        {
            Variables = 4,
            Rows = rows,
            Seed = seed,
            Mechanism = MechanismFamily.PostNonlinear,
            Recording = RecordingFault.Heaped,
        }).Table).Edges;

        var later = Seeds.SelectMany(seed => Edges(seed, 20_000) is var many
            ? Edges(seed, 1000).Where(edge => edge.Decided).Select(edge =>
                Assert.Single(many, other => (other.Cause, other.Effect) == (edge.Cause, edge.Effect)))
            : null).ToList();

        Assert.InRange(later.Count, 15, 32);
        Assert.InRange(later.Count(edge => edge.PValue <= 0.05), 0.9 * later.Count, later.Count);
        Assert.InRange(later.Count(edge => edge.Decided), 0.7 * later.Count, later.Count);
    }

    [Fact]
    public void Each_figure_of_a_result_follows_from_the_others() => Assert.All(Seeds, seed =>
    {
        var result = CausalDiscovery.Discover(Untidy(seed), new() { Top = 3 });

        Assert.All(result.Edges, edge =>
        {
            Assert.True(edge.AdjustedPValue >= Math.Max(edge.PValue.Value, 1 - edge.Confidence.Value) - 1e-12);
            Assert.Equal(edge.AdjustedPValue <= 0.05, edge.Decided);
            Assert.Equal(edge.Decided, edge.UndecidedReason is null);
        });
        Assert.Equal(result.Edges.Max(edge => edge.PValue), result.PValue);
        Assert.Contains(result.Edges, edge =>
            edge.PValue == result.PValue && result.Rival.Reversed.Contains(new(edge.Effect, edge.Cause)));
        Assert.Equal(result.Score, result.Modules.Sum(module => module.Score), 1e-9);
        Assert.All(result.Top, graph => Assert.True(graph.Score >= result.Score - 1e-4));
    });

    [Fact]
    public void Check_and_orient_agree_on_a_drawn_graph() => Assert.All(Seeds, seed =>
    {
        var data =
            Simulator.Simulate(new() { Variables = 8, Rows = 400, Seed = seed, Mechanism = MechanismFamily.Linear });

        var oriented = CausalDiscovery.Orient(data.Table, data.Truth).Edges;

        Assert.All(CausalDiscovery.Check(data.Table, data.Truth).Edges, edge =>
        {
            var same = oriented.Single(other =>
                (other.Cause, other.Effect) == (edge.Cause, edge.Effect)
                || (other.Effect, other.Cause) == (edge.Cause, edge.Effect));
            Assert.Equal(
                same.Cause == edge.Cause ? same.Confidence.Value : 1 - same.Confidence.Value, edge.Confidence, 0.01);
            Assert.Equal(same.Decided, edge.Verdict != EdgeVerdict.Undecided);
        });
    });

    [Theory]
    [InlineData(ScoreKind.Paper)]
    [InlineData(ScoreKind.Divergence)]
    public void The_other_scores_choose_by_themselves_alone(ScoreKind score) => Assert.All(Seeds.Take(4), seed =>
    {
        var result = CausalDiscovery.Orient(
            Designed(seed), new CausalGraph([], [new("a", "c"), new("b", "c")]), new() { Score = score, Top = 4 });

        Assert.All(result.Edges, edge => Assert.True(edge.Margin > 0));
        Assert.All(result.Edges, edge => Assert.Equal(edge.Effect == "c", edge.Confidence > 0.5));
    });

    /// <summary>Two evenly filled factors and a skewed outcome.</summary>
    private static Table Designed(int seed)
    {
        int[] plots = Indices.Below(240);
        new RandomStream(seed).Shuffle(plots.AsSpan());
        int row = 0;
        return Cases.Rows(plots.Length, seed, r => (plots[row] % 4, plots[row++] % 3) is var (a, b)
            ? [a, b, Math.Round(Math.Exp((a + b + 1.5 * r.NextNormal()) / 4), 2)]
            : []);
    }

    private static Table Untidy(int seed) => Simulator.Simulate(new()
    {
        Variables = 8,
        MeanDegree = 3,
        Rows = 200,
        Seed = seed,
        Mechanism = MechanismFamily.Linear,
        DiscreteShare = 0.6,
        Recording = RecordingFault.Skewed,
    }).Table;
}
