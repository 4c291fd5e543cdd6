using System.Reflection;
using System.Text.RegularExpressions;
using Divot.Graph.Cli.Tests.Support;
using Mono.Cecil;

namespace Divot.Graph.Cli.Tests;

/// <summary>Public types share one namespace, so a type's folder is that of the file that declares it.</summary>
public sealed partial class LayerTests
{
    [Fact]
    public void Each_folder_of_the_engine_uses_only_those_listed_above_it_in_the_manual()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/architecture.md"));
        List<string> layers = [.. ListedFolder().Matches(page).Select(match => match.Groups[1].Value), "."];
        var uses = FolderUses("Divot.Graph");
        int Rank(string folder) => layers.IndexOf(folder.Split('/')[0]);

        Assert.Equal(layers.Order(), uses.Select(use => use.From.Split('/')[0]).Distinct().Order());
        Assert.Empty(uses.Where(use => Rank(use.To) > Rank(use.From)).Select(use => use.Example));
    }

    [Theory]
    [InlineData("Divot.Graph")]
    [InlineData("Divot.Graph.IO")]
    [InlineData("Divot.Graph.Cli")]
    public void No_folder_depends_on_itself_through_others(string project)
    {
        var uses = FolderUses(project).FindAll(use => use.From != use.To);
        Assert.NotEmpty(uses);

        // A use from a folder that nothing uses, or of one that uses nothing, is on no cycle.
        for (int before = 0; before != uses.Count;)
        {
            before = uses.Count;
            uses = uses.FindAll(use => uses.Exists(u => u.From == use.To) && uses.Exists(u => u.To == use.From));
        }

        Assert.True(uses.Count == 0, string.Join('\n', uses.Select(use => use.Example)));
    }

    private static List<(string From, string To, string Example)> FolderUses(string project)
    {
        string root = Repository.PathOf($"src/{project}");
        var folders = (
            from file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            from Match match in Declaration().Matches(File.ReadAllText(file))
            let folder = Path.GetRelativePath(root, Path.GetDirectoryName(file)).Replace('\\', '/')
            select (Type: match.Groups[1].Value, Folder: folder)).Distinct().ToDictionary();
        string FolderOf(TypeDefinition type) => folders[type.Name.Split('`')[0]];

        var uses =
            from use in CompiledTypes.Uses(Assembly.Load(project))
            let ends = (From: FolderOf(use.User), To: FolderOf(use.Used))
            select (ends.From, ends.To, $"{ends.From}/{use.User.Name} uses {ends.To}/{use.Used.Name}");
        return [.. uses.DistinctBy(use => (use.From, use.To))];
    }

    [GeneratedRegex(@"^\| `(\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex ListedFolder();

    [GeneratedRegex(@"^(?:public|internal) (?:[a-z]+ )+(?:\S+ (?=\w+\())?([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
