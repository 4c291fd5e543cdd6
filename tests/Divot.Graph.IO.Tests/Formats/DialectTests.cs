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
            + " old age ) {\n}\nprobability ( old age ) {\n}\n",
        "old age>b")]
    public void It_is_read_as_its_writer_meant(string text, string edges) => Assert.Equal(
        edges,
        string.Join(
            ' ', GraphFile.Parse(text).Edges.Select(edge => $"{edge.From}{(edge.Directed ? '>' : '-')}{edge.To}")));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_UTF8_file_with_a_stray_byte_is_refused_rather_than_garbled(bool isFirst)
    {
        string path = Path.GetTempFileName();
        byte[] graph = [.. "digraph { \"größe\" -> \"été\" }\n"u8], stray = [.. "// "u8, 0xE9, .. "\n"u8];
        File.WriteAllBytes(path, isFirst ? [.. stray, .. graph] : [.. graph, .. stray]);
        try
        {
            Assert.Contains("UTF-8", Assert.Throws<InvalidInputException>(() => GraphFile.Read(path)).Message);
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
