using System.Text;
using Divot.Graph.Constraints;

namespace Divot.Graph.IO.Tests;

public class KnowledgeFileTests
{
    private const string Text = """
        /knowledge
        // what we know
        addtemporal
        2  dose* "body mass"   // measured later
        0* age sex
        1
        2  größe

        forbiddirect
        age	"a \"b\""
        REQUIREDIRECT
        dose1 größe
        """;

    [Fact]
    public void Tiers_are_ordered_by_number_and_names_may_be_quoted()
    {
        var knowledge = KnowledgeFile.Parse(Text);

        Assert.Equal(
            ["age|sex", "", "dose*|body mass|größe"], knowledge.Tiers.Select(tier => string.Join('|', tier.Variables)));
        Assert.Equal([true, false, false], knowledge.Tiers.Select(tier => tier.ForbidWithin));
        Assert.Equal([new GraphEdge("age", "a \"b\"")], knowledge.Forbidden);
        Assert.Equal([new GraphEdge("dose1", "größe")], knowledge.Required);
    }

    [Theory]
    [InlineData("addtemporal\n0*- a b\n1 c\n2 d", "ac bc cd")]
    [InlineData("addtemporal\n0- a\n1 b\n2 *", "ab bc bd cd dc")]
    [InlineData("addtemporal\n0- a\n2* b c d", "")]
    [InlineData("forbiddengroup\na b\n\nb c d\nc d\n*", "ba")]
    public void Marks_and_groups_leave_these_edges_possible(string text, string edges)
    {
        string[] names = ["a", "b", "c", "d"];

        var rules = KnowledgeResolver.Resolve(KnowledgeFile.Parse(text), names, [], []);

        var allowed = EdgeRules.Pairs(names.Length, rules.Allows);
        Assert.Equal(edges, string.Join(' ', allowed.Select(edge => names[edge.Cause] + names[edge.Effect])));
    }

    [Fact]
    public void A_required_group_requires_every_pair() => Assert.Equal(
        [new("a", "c"), new("b", "c")], KnowledgeFile.Parse("/knowledge\nrequiredgroup\na b\nc").Required);

    [Theory]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void A_file_saved_on_Windows_is_read(string encoding)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, Text.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
            Assert.Equal("größe", KnowledgeFile.Read(path).Required[0].To);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("/knowledge\na b", "line 2: expected addtemporal")]
    [InlineData("addtemporal\nfirst a", "line 2: expected a tier's number")]
    [InlineData("forbiddirect\n\nbody mass age", "line 3: expected a cause and an effect")]
    [InlineData("requiredgroup\na b\nforbiddirect", "line 2: a group's causes need a line of effects")]
    [InlineData("requiredirect\n\"a b", "line 2: a quote is not closed")]
    [InlineData("requiredirect\n\"\" b", "line 2: a quoted name is empty")]
    public void A_malformed_line_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => KnowledgeFile.Parse(text)).Message);
}
