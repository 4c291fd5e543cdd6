using System.CommandLine;
using System.Globalization;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Cli.Tests.Support;
using Divot.Graph.IO;
using Divot.Graph.Laws;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Cli.Tests;

public sealed class FlagTests : Workspace
{
    [Theory]
    [InlineData("discovr", "The nearest is 'discover'")]
    [InlineData("discover", "DATA is missing")]
    [InlineData("orient -", "--skeleton")]
    [InlineData("pair - --sed 3", "The nearest is '--seed'")]
    [InlineData("discover - extra.csv", "extra.csv")]
    [InlineData("discover absent.csv", "absent.csv")]
    [InlineData("discover @absent.csv", "@absent.csv")]
    [InlineData("discover - --alpha 0,05", "--alpha takes a number")]
    [InlineData("discover - --alpha NaN", "--alpha takes a number")]
    [InlineData("discover - --alpha 2", "--alpha")]
    [InlineData("pair - --threads 0", "--threads")]
    [InlineData("discover - --top 99999999999", "--top takes a whole number")]
    [InlineData("discover - --score 1", "transport, divergence or paper")]
    [InlineData("discover - --format png", "--format takes text, dot")]
    [InlineData("discover - --type a", "NAME=TYPE")]
    [InlineData("discover - --type a=count --type a=ordinal", "twice")]
    [InlineData("discover - --require a", "CAUSE,EFFECT")]
    [InlineData("discover - --columns a,,b", "empty")]
    [InlineData("discover - --columns \"a", "quote")]
    [InlineData("discover - --delimiter ab", "one character")]
    [InlineData("discover - --shard 1/2", "--stability")]
    [InlineData("discover - --stability 4 --shard 0/2", "from 1 to K")]
    [InlineData("compare - -", "one file only")]
    [InlineData("simulate --variables 1", "variables")]
    public void Bad_usage_is_refused_with_its_cause(string command, string cause) =>
        Assert.Empty(Divot(command.Split(' ')).Refused(cause).Output);

    [Theory]
    [InlineData("skeleton - --bootstrap 99", "--bootstrap has no effect on skeleton")]
    [InlineData("pair - --columns a,b --stability 5", "--stability has no effect on pair")]
    [InlineData("discover - --paper-trim", "--paper-trim has no effect without --score paper")]
    [InlineData("skeleton - --no-repair --divergence-weight 1", "--divergence-weight has no effect")]
    [InlineData("simulate --rows 5 --graph chain --mean-degree 3", "--mean-degree has no effect with --graph chain")]
    public void An_option_without_effect_draws_a_warning(string command, string warning)
    {
        string table = Sheet.Chain(100).Csv();

        DivotWithInput(table, command.Split(' ')).Warned(warning);
        Assert.Empty(DivotWithInput(table, [.. command.Split(' '), "--quiet"]).Error);
    }

    [Fact]
    public void Without_flags_the_options_are_the_library_defaults() => Assert.Equal(new DiscoveryOptions(), Read(""));

    [Fact]
    public void Every_flag_sets_its_own_option()
    {
        var expected = new DiscoveryOptions
        {
            Score = ScoreKind.Paper,
            Test = TestKind.FisherZ,
            Alpha = 0.2,
            Level = 0.3,
            Repair = false,
            Bootstrap = 11,
            Significance = SignificanceMethod.PaperTTest,
            DivergenceWeight = 1.5,
            Stability = 12,
            Top = 13,
            FitBudget = 14,
            MaxRows = 150,
            Seed = -16,
            Threads = 17,
            Paper = new()
            {
                Noise = PaperNoise.Beta,
                Positions = 18,
                BatchFraction = 0.4,
                Debiasing = PaperDebiasing.None,
                PostNonlinear = true,
                Trim = true,
                Normalize = false,
            },
        };

        Assert.Equal(expected, Read(
            "--score paper --test fisher-z --alpha 0.2 --level 0.3 --no-repair --bootstrap 11 --significance"
            + " paper-t-test --divergence-weight 1.5 --stability 12 --top 13 --fit-budget 14 --max-rows 150 --seed -16"
            + " --threads 17 --paper-noise beta --paper-positions 18 --paper-batch-fraction 0.4 --paper-debiasing none"
            + " --paper-post-nonlinear --paper-trim --paper-no-normalize"));
    }

    [Fact]
    public void Every_table_flag_sets_its_own_option()
    {
        var command = new Command("test");
        var flags = TableFlags.AddTo(command);
        string line = "--delimiter tab --decimal , --encoding utf-16 --header no --skip-lines 2 --sheet s --missing"
            + " -9,9 --columns a,b --columns c --exclude d --type x=y=zero-heavy";

        var options = flags.Read(command.Parse(line), new TableReadOptions(), Assert.Fail);

        Assert.Equal(
            ('\t', ',', "utf-16", false, 2, "s"),
            (options.Delimiter, options.DecimalSeparator, options.Encoding,
                options.HasHeader, options.SkipLines, options.Sheet));
        Assert.Equal(
            [["-9,9"], ["a", "b", "c"], ["d"]], new[] { options.MissingValues, options.Columns, options.Exclude });
        Assert.Equal(ColumnType.ZeroHeavy, options.ColumnTypes["x=y"]);
    }

    [Theory]
    [InlineData("a, b c ,温度", "a|b c|温度")]
    [InlineData("\"a,b\",c", "a,b|c")]
    [InlineData("a \"b\", \"\"\"c\"\" d\"", "a \"b\"|\"c\" d")]
    public void A_list_of_names_is_quoted_as_in_CSV(string text, string names) =>
        Assert.Equal(names.Split('|'), new FlagValue("--columns", text).Names());

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_locale_changes_nothing(string culture)
    {
        string[] args = ["discover", "-", "--alpha", "0.02", "--test", "FISHER-Z", "--top", "2"];
        string table = Sheet.Chain(150).Csv(), expected = DivotWithInput(table, args).Succeeded().Output;
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            Assert.Equal(expected, DivotWithInput(table, args).Output);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Help_and_the_manual_name_every_command_and_flag()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/command-line.md"));
        foreach (var command in DivotTool.CreateRoot().Subcommands)
        {
            string help = Divot(command.Name, "--help-all").Succeeded().Output;
            Assert.Contains($"divot {command.Name}", manual);
            Assert.All(command.Options, option =>
                Assert.Equal(!option.Hidden, help.Contains($" {option.Name} <") || help.Contains($" {option.Name}  ")));
            Assert.All(command.Options, option => Assert.Matches($"`{option.Name}[` ]", manual));
        }
    }

    [Fact]
    public void Each_commands_help_fits_one_screen_and_its_example_has_only_flags_that_it_takes()
    {
        foreach (var command in DivotTool.CreateRoot().Subcommands)
        {
            string[] lines = Divot(command.Name, "--help").Succeeded().Output.Split('\n');
            string example =
                lines.Single(line => line.StartsWith("Example:", StringComparison.Ordinal)).Split("divot ")[1];

            Assert.InRange(lines.Length, 8, 36);
            Assert.Empty(DivotTool.CreateRoot().Parse(example).Errors);
        }

        Assert.DoesNotContain("--lags", Divot("effect", "--help-all").Output);
    }

    private static DiscoveryOptions Read(string line)
    {
        var command = new Command("test");
        return AnalysisFlags.AddTo(command, Stages.All).Read(command.Parse(line), new DiscoveryOptions(), _ => { });
    }
}
