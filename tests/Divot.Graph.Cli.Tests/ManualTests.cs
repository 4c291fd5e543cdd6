using System.Globalization;
using System.Text.RegularExpressions;
using Divot.Graph.Cli.Tests.Support;

namespace Divot.Graph.Cli.Tests;

/// <summary>
/// Keeps the code blocks of the README and the manual true. A fence such as <c>```sh not-run</c> exempts its block.
/// </summary>
public sealed partial class ManualTests : Workspace
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md");

    public static TheoryData<string> PagesWithCommands =>
        [.. Pages.Where(page => Blocks(page, "sh").SelectMany(Commands).Any())];

    public static TheoryData<string> PagesWithCode => [.. Pages.Where(page => Blocks(page, "csharp").Any())];

    [LinuxTheory]
    [MemberData(nameof(PagesWithCommands))]
    public void The_divot_commands_of_a_page_run_in_order_and_print_what_it_shows(string page)
    {
        foreach (string folder in new[] { "examples/data", "graphs" })
        {
            Directory.CreateDirectory(PathOf(folder));
            foreach (string file in Directory.GetFiles(Repository.PathOf(folder)))
                File.Copy(file, PathOf($"{folder}/{Path.GetFileName(file)}"));
        }

        List<string> printed = [];
        foreach (var (language, block) in Blocks(page))
        {
            if (language == "sh")
                printed = [.. Commands(block).SelectMany(command => Printed(Bash(command).Succeeded()))];
            foreach (string line in language == "output" ? Lines(block) : [])
                Assert.True(printed.Exists(other => AreAlike(line, other)), $"{line}\n{string.Join('\n', printed)}");
        }

        foreach (string program in Blocks(page, "python"))
        {
            Save("divot", "#!/bin/sh\nexec dotnet \"$DIVOT\" \"$@\"\n");
            Save("program.py", program);
            Assert.NotEmpty(Bash("chmod +x divot; PATH=$PWD:$PATH python3 program.py").Succeeded().Output);
        }
    }

    [Theory]
    [MemberData(nameof(PagesWithCode))]
    public void The_CSharp_of_a_page_stands_in_the_compiled_examples(string page)
    {
        string examples = string.Concat(
            Directory.GetFiles(Repository.PathOf("examples"), "*.cs").Select(File.ReadAllText).Select(Statements));

        Assert.All(Blocks(page, "csharp"), block =>
            Assert.True(
                examples.Contains(Statements(block), StringComparison.Ordinal),
                $"No file in examples/ holds:\n{block}"));
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file_and_a_heading() => Assert.Empty(
        from page in Pages
        let path = Repository.PathOf(page)
        from link in Link().Matches(File.ReadAllText(path))
        let file = link.Groups["file"].Value
        let target = file.Length == 0 ? path : Path.Combine(Path.GetDirectoryName(path), file)
        where !Path.Exists(target) || (link.Groups["anchor"] is { Success: true } anchor && !Has(target, anchor.Value))
        select $"{page}: {link.Value}");

    private static bool Has(string page, string anchor) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(line => line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-'))
        .Any(heading => string.Concat(heading.Where(c => char.IsLetterOrDigit(c) || c == '-')) == anchor);

    private static IEnumerable<(string Language, string Code)> Blocks(string page) => Fence()
        .Matches(File.ReadAllText(Repository.PathOf(page)))
        .Select(fence => (fence.Groups["info"].Value.Trim(), fence.Groups["code"].Value));

    private static IEnumerable<string> Blocks(string page, string language) =>
        Blocks(page).Where(block => block.Language == language).Select(block => block.Code);

    private static IEnumerable<string> Commands(string block) =>
        block.Replace("\\\n", " ").Split('\n').Where(line => RunsDivot().IsMatch(line));

    private static string[] Printed(Outcome run) => Lines($"{run.Error}\n{run.Output}");

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The same words, and numbers within 3%, since processors round differently.</summary>
    private static bool AreAlike(string shown, string printed)
    {
        static string Words(string line) => Number().Replace(line, "#").Replace(" ", "");
        static IEnumerable<double> Numbers(string line) =>
            Number().Matches(line).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture));
        return Words(shown) == Words(printed)
            && Numbers(shown).Zip(Numbers(printed), (a, b) => Math.Abs(a - b) <= 0.03 * a).All(isNear => isNear);
    }

    /// <summary>The code without its indentation, blank lines, comment lines and using directives.</summary>
    private static string Statements(string code) =>
        string.Concat(
            code.Split('\n', StringSplitOptions.TrimEntries)
                .Where(line => !NoStatement().IsMatch(line))
                .Select(line => line + "\n"));

    [GeneratedRegex(@"\]\((?<file>[^):#]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^ *```(?<info>.*)\n(?<code>(?s:.*?))^ *```", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\d+(\.\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"^\s*([^#]*(\||; do) +)?divot ")]
    private static partial Regex RunsDivot();

    [GeneratedRegex(@"^(|//.*|using [\w.]+;)$")]
    private static partial Regex NoStatement();
}
