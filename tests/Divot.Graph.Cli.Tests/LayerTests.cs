using System.Text.RegularExpressions;
using Divot.Graph.Cli.Tests.Support;

namespace Divot.Graph.Cli.Tests;

public sealed partial class LayerTests
{
    private static readonly string[] Layers =
        ["Numerics", "Data", "Graphs", "Independence", "Scoring", "Skeletons", "Orientation", "Significance", "Simulation", "Results", "Export", "Pipeline"];

    [Fact]
    public void Each_folder_of_the_library_uses_only_those_before_it()
    {
        var uses = from layer in Layers
                   from file in Directory.GetFiles(Repository.PathOf($"src/Divot.Graph/{layer}"), "*.cs", SearchOption.AllDirectories)
                   from Match match in UsedFolder().Matches(File.ReadAllText(file))
                   select (File: file, Layer: layer, Used: match.Groups[1].Value);

        Assert.NotEmpty(uses);
        Assert.DoesNotContain(uses, use => !Layers.Take(Array.IndexOf(Layers, use.Layer) + 1).Contains(use.Used));
    }

    [GeneratedRegex(@"^using Divot\.Graph\.(\w+)", RegexOptions.Multiline)]
    private static partial Regex UsedFolder();
}
