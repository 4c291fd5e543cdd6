using Divot.Graph.Constraints;

namespace Divot.Graph.Tests.Constraints;

public class KnowledgeResolverTests
{
    private static readonly string[] Variables = ["age", "x1", "x2", "a*b"];
    private readonly List<string> _warnings = [];

    public static TheoryData<Knowledge, string> Faulty => new()
    {
        { Knowledge.None.Require("aeg", "x1"), "'aeg' (nearest column: 'age')" },
        { Knowledge.None.AddTier(["y*"]), "does not have: 'y*'" },
        { Knowledge.None.Require("age", "x1").Forbid("age", "x*"), "require 'age' -> 'x1' and forbid 'age' -> 'x*'" },
        { Knowledge.None.Require("age", "age"), "cycle: require 'age' -> 'age'" },
        {
            Knowledge.None.Require("age", "x1").Require("x1", "age"),
            "cycle: require 'age' -> 'x1' and require 'x1' -> 'age'"
        },
        {
            Knowledge.None.Require("a*b", "x1").Require("x1", "age").Require("x1", "x2").Require("x2", "a*b"),
            "cycle: require 'x1' -> 'x2', require 'x2' -> 'a*b' and require 'a*b' -> 'x1'."
        },
        {
            Knowledge.None.AddTier(["age"]).AddTier(["x1"]).Require("x1", "age"),
            "'x1' is in tier 2, after 'age' in tier 1"
        },
        {
            Knowledge.None.AddTier(["x*"], forbidWithin: true).Require("x1", "x2"),
            "tier 1 holds 'x1' and 'x2' and forbids edges inside it"
        },
        { Knowledge.None.AddTier(["age"]).AddTier(["age"]), "'age' is in both tier 1 and tier 2" },
    };

    [Theory]
    [MemberData(nameof(Faulty), DisableDiscoveryEnumeration = true)]
    public void Unknown_names_contradictions_and_cycles_are_refused_by_name(Knowledge knowledge, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Resolve(knowledge)).Message);

    [Fact]
    public void A_required_edge_is_allowed_even_into_a_variable_that_otherwise_has_no_causes()
    {
        var rules = EdgeRules.None(1).WithSources(2, (_, _) => true).With([(0, 1)], []);

        Assert.Equal((true, false), (rules.Allows(0, 1), rules.Allows(1, 0)));
    }

    [Fact]
    public void Forbidding_an_edge_leaves_its_reverse() =>
        Assert.Equal(["01", "12", "21"], Forbidden(Knowledge.None.Forbid("age", "x1").Forbid("x*", "x*")));

    [Fact]
    public void Tiers_forbid_backward_edges_and_leave_other_columns_free() =>
        Assert.Equal(
            ["10", "12", "20", "21"],
            Forbidden(Knowledge.None.AddTier(["age"]).AddTier([]).AddTier(["x1", "x2"], forbidWithin: true)));

    [Fact]
    public void A_columns_own_name_beats_a_wildcard()
    {
        Assert.Equal(["01", "21", "31"], Forbidden(Knowledge.None.AddTier(["x1"]).AddTier(["*"])));
        Assert.Equal(["31"], Forbidden(Knowledge.None.Forbid("a*b", "*1")));
    }

    [Fact]
    public void A_required_edge_forbids_its_reverse()
    {
        var knowledge = Knowledge.None.Require("age", "x*");
        Assert.True(Resolve(knowledge).Requires(0, 2));
        Assert.Equal(["10", "20"], Forbidden(knowledge));
    }

    [Fact]
    public void Rules_on_left_out_columns_warn()
    {
        Assert.Empty(Forbidden(Knowledge.None.AddTier(["id"]).AddTier(["age"]).Require("id", "x1").Forbid("*", "id")));
        Assert.Equal(3, _warnings.Count);
        Assert.All(_warnings, warning => Assert.Contains("'id'", warning));
    }

    [Fact]
    public void A_thousand_tiers_and_a_chain_through_them_are_resolved()
    {
        string[] names = [.. Enumerable.Range(0, 1000).Select(i => $"v{i}")];
        var knowledge = names.Aggregate(Knowledge.None, (known, name) => known.AddTier([name]));
        knowledge =
            names.Zip(names.Skip(1)).Aggregate(knowledge, (known, edge) => known.Require(edge.First, edge.Second));

        var rules = KnowledgeResolver.Resolve(knowledge, names, [], _warnings);

        Assert.True(rules.Allows(3, 999) && rules.Requires(998, 999));
        Assert.False(rules.Allows(999, 3));
    }

    private EdgeRules Resolve(Knowledge knowledge) =>
        KnowledgeResolver.Resolve(knowledge, Variables, ["id"], _warnings);

    private string[] Forbidden(Knowledge knowledge)
    {
        var rules = Resolve(knowledge);
        var all = Enumerable.Range(0, Variables.Length);
        return [..
            from cause in all
            from effect in all
            where cause != effect && !rules.Allows(cause, effect)
            select $"{cause}{effect}"];
    }
}
