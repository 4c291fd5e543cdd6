using System.Text;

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
    [InlineData("requiredirect\n\"a b", "line 2: a quote is not closed")]
    [InlineData("requiredirect\n\"\" b", "line 2: a quoted name is empty")]
    public void A_malformed_line_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => KnowledgeFile.Parse(text)).Message);
}
