using System.Globalization;
using System.Text.RegularExpressions;
using Divot.Graph.Cli.Tests.Support;
using Divot.Graph.Examples;

namespace Divot.Graph.Cli.Tests;

/// <summary>Keeps examples/data and graphs true. With DIVOT_UPDATE_EXAMPLES set, it rewrites them.</summary>
public sealed partial class ExampleFileTests : Workspace
{
    [Theory]
    [InlineData("garden", null)]
    [InlineData("chain", "--graph chain --variables 4 --rows 500 --seed 1")]
    [InlineData("linear-gaussian", "--mechanism linear --variables 6 --rows 500 --seed 1")]
    [InlineData("mixed", "--variables 8 --rows 800 --discrete-share 0.4 --missing-share 0.03 --seed 1")]
    public void The_table_and_its_graphs_are_what_divot_makes_today(string name, string? simulation)
    {
        string table = $"examples/data/{name}.csv";
        if (simulation is null)
        {
            using var writer = new StringWriter();
            Garden.WriteCsv(writer);
            Save("table.csv", writer.ToString());
            Save("truth.dot", Garden.Truth.ToDot());
        }
        else
        {
            Divot(["simulate", .. simulation.Split(' '), "-o", PathOf("table.csv"), "--truth", PathOf("truth.dot")])
                .Succeeded();
        }

        Hold(table, Load("table.csv"), Cells);
        Hold($"graphs/{name}.true.dot", Load("truth.dot"), Edges);
        Hold(
            $"graphs/{name}.discovered.dot",
            Divot("discover", Repository.PathOf(table), "--format", "dot").Succeeded().Output,
            Edges);
    }

    [Fact]
    public void The_garden_is_recovered() =>
        Assert.Equal(
            0,
            GraphComparison.Of(
                Divot("discover", Garden.CsvPath, "--format", "json").Result.ToGraph(), Garden.Truth).Shd);

    [LinuxFact]
    public void The_opening_example_on_hidden_causes_finds_its_planted_cause()
    {
        string simulate = File.ReadLines(Repository.PathOf("docs/hidden-causes.md"))
            .First(line => line.StartsWith("divot simulate", StringComparison.Ordinal));
        Bash($"{simulate} --truth truth.json").Succeeded();

        var found = Divot("discover", PathOf("batch.csv"), "--format", "json").Result.ToGraph();

        var comparison = GraphComparison.Of(found, IO.GraphFile.Read(PathOf("truth.json")));
        Assert.InRange(comparison.HiddenPairs.F1, 0.85, 1);
        Assert.Equal(1, comparison.Adjacencies.Recall);
    }

    private static void Hold(string file, string fresh, Func<string, IEnumerable<string>> essence)
    {
        string path = Repository.PathOf(file);
        if (Environment.GetEnvironmentVariable("DIVOT_UPDATE_EXAMPLES") is { Length: > 0 })
            File.WriteAllText(path, fresh);

        string[] expected = [.. essence(fresh)], found = [.. essence(File.ReadAllText(path))];
        Assert.NotEmpty(expected);
        Assert.True(
            expected.SequenceEqual(found),
            $"{file} is out of date; run this test with DIVOT_UPDATE_EXAMPLES=1 to remake it. It lacks:"
                + $" {string.Join("; ", expected.Except(found).Take(5))}");
    }

    /// <summary>To single precision, since platforms differ in the last digits of sin and exp.</summary>
    private static IEnumerable<string> Cells(string csv) =>
        csv.Split(',', '\n').Select(cell =>
            float.TryParse(cell, CultureInfo.InvariantCulture, out float value)
                ? value.ToString(CultureInfo.InvariantCulture)
                : cell);

    /// <summary>Each edge with the attributes that show its status, less any figures among them.</summary>
    private static IEnumerable<string> Edges(string dot) =>
        dot.Split('\n')
            .Where(line => line.Contains("\" -> \"", StringComparison.Ordinal))
            .Select(line => Figure().Replace(line.Trim(), ""))
            .Order(StringComparer.Ordinal);

    [GeneratedRegex(@"\d*\.?\d+%|\d*\.\d+|, confidence=.*")]
    private static partial Regex Figure();
}
