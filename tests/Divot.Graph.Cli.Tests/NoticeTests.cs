using System.Text.Json;
using Divot.Graph.Cli.Tests.Support;

namespace Divot.Graph.Cli.Tests;

public sealed class NoticeTests
{
    [Fact]
    public void Every_package_that_the_tool_bundles_has_a_licence_notice()
    {
        string manifest = Path.ChangeExtension(typeof(DivotTool).Assembly.Location, ".deps.json");
        string[] bundled = [.. JsonElement.Parse(File.ReadAllText(manifest)).GetProperty("libraries").EnumerateObject()
            .Where(library => library.Value.GetProperty("type").ValueEquals("package"))
            .Select(library => library.Name.Split('/')[0])];

        Assert.NotEmpty(bundled);
        Assert.Empty(
            bundled.Except(File.ReadAllLines(Repository.PathOf("src/Divot.Graph.Cli/THIRD-PARTY-NOTICES.txt"))));
    }
}
