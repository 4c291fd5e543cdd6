namespace Divot.Graph.IO.Tests.Formats;

/// <summary>Graph files as other programs really write them.</summary>
public class DialectTests
{
    [Theory]
    [InlineData("\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"a\"\n\"3\",\"b\",\"c\"\n", "a-b b>c")]
    [InlineData("pag {\na\nb\nb @-- a\n}", "b-a")]
    [InlineData("graph[directed 1node[ id \"a\" label \"a\"]node[ id \"b\" label \"b\"]edge[source \"a\" target"
        + " \"b\"]]", "a>b")]
    [InlineData("graph [ directed 1 node [ id 0 label \"a\" ] edge [ source 0 target 0 lag 2 ] ]", "a:2>a")]
    [InlineData("Links, as drawn\n\nfrom\tto\na\tb\nb\tc\n", "a>b b>c")]
    [InlineData(
        "network n {\n}\nvariable old age {\n type discrete [ 2 ] { y, n };\n}\nvariable b {\n}\nprobability ( b |"
            + " old age ) {\n}\n",
        "old age>b")]
    public void It_is_read_as_its_writer_meant(string text, string edges) => Assert.Equal(
        edges,
        string.Join(
            ' ', GraphFile.Parse(text).Edges.Select(edge => $"{edge.From}{(edge.Directed ? '>' : '-')}{edge.To}")));

    [Fact]
    public void A_stray_byte_leaves_the_other_names_of_a_UTF8_file_whole()
    {
        string path = Path.GetTempFileName();
        File.WriteAllBytes(path, [.. "digraph { \"größe\" -> \"été\"; \"été\" -> \"naïve\" } // "u8, 0xE9]);
        try
        {
            Assert.Equal(["größe", "été", "naïve"], GraphFile.Read(path).Variables);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void Written_knowledge_reads_back_whatever_its_names()
    {
        string[] names = ["plain", "two words", "\"quoted\"", @"back\slash\", "//comment", "“curly”", "addtemporal"];
        var knowledge = names.Aggregate(
            Knowledge.None.AddTier(names[..3], forbidWithin: true).AddTier(names[3..]),
            (known, name) => known.Require(name, "y").Exogenous(name));

        var read = KnowledgeFile.Parse(KnowledgeFile.Write(knowledge));

        Assert.Equal(knowledge.Names, read.Names);
        Assert.Equal([true, false], read.Tiers.Select(tier => tier.ForbidWithin));
    }
}
