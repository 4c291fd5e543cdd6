using Divot.Graph.Cli.Tests.Support;

namespace Divot.Graph.Cli.Tests;

/// <summary>Each case draws a message that gives advice, follows that advice, and expects the message to go.</summary>
public sealed class AdviceTests : Workspace
{
    private static readonly DateTime Day = new(2024, 1, 1);

    private static readonly Dictionary<string, Func<string>> Tables = new()
    {
        ["chain"] = () => Chain().Csv(),
        ["identifier"] = () => Chain().With("x", row => row + 1).Csv(),
        ["dates"] = () => Chain().With("x", row => $"{Day.AddDays(row * 7 % 300):yyyy-MM-dd}").Csv(),
        ["coded"] = () => Chain().Changed("c", (c, row) => row % 9 == 0 ? -9999 : c).Csv(),
        ["worded"] = () => Chain().Changed("c", (c, row) => row % 9 == 0 ? "refused" : c).Csv(),
        ["sizes"] = () => Labelled("s", "m", "l"),
        ["regions"] = () => Labelled("AS", "EU", "NA"),
        ["sum"] = () => Chain() is var sheet ? sheet.With("x", row => sheet["a", row] + sheet["c", row]).Csv() : "",
        ["dummies"] = () => Enumerable.Range(0, 3)
            .Aggregate(Chain(), (sheet, i) => sheet.With($"x_{i}", row => Band(sheet, row, 3) == i ? 1 : 0)).Csv(),
        ["twins"] = () => Chain().Caused("d").Csv(null, "a", "b", "x", "x"),
        ["counts"] = () => "a,b,c,count\n" + string.Concat(Enumerable.Range(0, 18).Select(i =>
            $"{"xyz"[i % 3]},{"pqr"[i / 3 % 3]},{"st"[i / 9]},{20 + i * i % 31}\n")),
        ["panel"] = () => Chain().With("x", row => row / 100).With("t", row => row % 100).Csv(),
        ["bare"] = () => Chain().With("x", row => row < 5 ? $"{row}" : "").Csv(),
        ["constant"] = () => Chain().With("x", _ => 1).Csv(),
        ["series"] = () => new Sheet(300) is var sheet && sheet.Noise() is var level
            ? sheet.With("a", _ => level = 0.9 * level + sheet.Noise()).Caused("b", "a").Csv()
            : "",
        ["headless"] = () => Chain().Csv().Split('\n', 2)[1],
        ["thousands"] = () => "a;b\n" + string.Concat(Enumerable.Range(0, 60).Select(i =>
            $"{1 + i % 7},{100 + i * i % 797};{1 + i * 5 % 9},{100 + i * i * i % 811}\n")),
    };

    [Theory]
    [InlineData("identifier", "skeleton", "--type NAME=continuous", "--type x=continuous")]
    [InlineData("dates", "skeleton --lags 1", "say so (--time)", "--time x")]
    [InlineData("coded", "skeleton", "give the column a type", "--type c=continuous")]
    [InlineData("worded", "skeleton", "--missing", "--missing c=refused")]
    [InlineData("sizes", "skeleton --order x=s,m", "call the others missing", "--missing x=l")]
    [InlineData("sizes", "skeleton --type x=ordinal", "(--order)", "--order x=s,m,l")]
    [InlineData("regions", "skeleton", "add --missing", "--missing x=NA")]
    [InlineData("sum", "skeleton", "that one (--exclude)", "--exclude x")]
    [InlineData("dummies", "skeleton", "--type NAME=binary", "--type x_0=binary")]
    [InlineData("twins", "skeleton", "leave both out (--exclude)", "--exclude x")]
    [InlineData("counts", "skeleton", "--weights count", "--weights count")]
    [InlineData("panel", "skeleton --time t --lags 1", "(--group)", "--group x")]
    [InlineData("series", "skeleton", "try --lags", "--lags 1")]
    [InlineData("headless", "skeleton", "--header", "--header no")]
    [InlineData("thousands", "skeleton", "--decimal ,", "--decimal ,")]
    [InlineData("chain", "pair", "--columns A,B", "--columns a,b")]
    [InlineData("chain", "skeleton --tier a", "add the tier '*'", "--tier *")]
    [InlineData("chain", "check --graph {digraph{\"a:1\"->b}}", "--lags 1", "--lags 1")]
    [InlineData("chain", "discover --shard 1/2", "--stability N", "--stability 2")]
    [InlineData("chain", "effect --treatment b --outcome c --graph {digraph{}}", "(--adjust)", "--adjust a")]
    public void A_flag_that_a_message_advises_does_what_it_says(
        string table, string command, string advice, string flags)
    {
        string[] args = Arguments(table, command);

        Assert.Contains(advice, Divot(args).Error);

        Assert.DoesNotContain(advice, Divot([.. args, .. flags.Split(' ')]).Succeeded().Error);
    }

    [Theory]
    [InlineData("chain", "skeleton --max-rows 100", "(--max-rows)", "skeleton --max-rows 300")]
    [InlineData("chain", "skeleton --lags 295", "--lags", "skeleton --lags 2")]
    [InlineData("chain", "pair --columns a,b --lags 1", "use discover", "discover --columns a,b --lags 1")]
    [InlineData("bare", "orient --skeleton {graph{a--b;x--b}}", "Drop its edges", "orient --skeleton {graph{a--b;x}}")]
    public void Another_command_that_a_message_advises_works(string table, string command, string advice, string other)
    {
        Assert.Contains(advice, Divot(Arguments(table, command)).Error);
        Assert.DoesNotContain(advice, Divot(Arguments(table, other)).Succeeded().Error);
    }

    [Theory]
    [InlineData("effect --treatment a --outcome b --type x=binary --graph")]
    [InlineData("check --graph")]
    [InlineData("orient --skeleton")]
    public void A_constant_column_of_the_graph_is_left_out_with_a_warning(string command) =>
        Divot(Arguments("constant", command + " {digraph{a->b;x->a;x->b}}")).Warned("'x'", "constant");

    [Fact]
    public void A_time_column_may_have_a_type_too()
    {
        string[] args = Arguments("panel", "effect --treatment a --outcome b --adjust c --group x --time t");

        Assert.Equal(Divot(args).Succeeded().Output, Divot([.. args, "--type", "t=categorical"]).Output);
    }

    [LinuxFact]
    public void The_answer_to_a_question_can_be_pasted_into_a_shell_whatever_the_name()
    {
        var sheet = new Sheet(300);
        double Normal() => Enumerable.Range(0, 12).Sum(_ => sheet.Noise());
        sheet.With("hub", _ => Normal());
        foreach (string name in new[] { "b", "c", "d" })
            sheet.With(name, row => sheet["hub", row] + Normal());
        string data = Save("data.csv", sheet.Csv(null, "-it's \"$HOME\", too", "b", "c", "d"));
        string line =
            Divot("discover", data, "-o", PathOf("1.json")).Output.Split('\n').First(l => l.Contains("If not: "));

        var run = Bash($"divot discover data.csv --revise 1.json {line.Split("If not: ")[1].Split("  ")[0]}");

        Assert.Contains("3 fixed by knowledge", run.Succeeded().Output);
    }

    [Fact]
    public void Warnings_about_columns_that_the_answer_does_not_use_take_one_line()
    {
        var sheet = Enumerable.Range(0, 6).Aggregate(Chain(), (all, i) => all.With($"id{i}", row => $"k{i}-{row}"));

        var run = Divot("effect", Save("data.csv", sheet.Csv()), "--treatment", "b", "--outcome", "c", "--adjust", "a");

        Assert.Single(run.Warned("6 warnings", "'id5'").Error.Split('\n'), line => line.Contains("'id"));
    }

    private static Sheet Chain() => Sheet.Chain(300);

    private static int Band(Sheet sheet, int row, int bands) => (int)(Math.Abs(sheet["c", row]) * 1000) % bands;

    private static string Labelled(params string[] levels) =>
        Chain() is var sheet ? sheet.With("x", row => levels[Band(sheet, row, levels.Length)]).Csv() : "";

    /// <summary>A word in braces is the text of a file.</summary>
    private string[] Arguments(string table, string command) =>
    [
        .. command.Split(' ').Select(word => word is ['{', .. var text, '}'] ? Save("graph.dot", text) : word),
        Save("data.csv", Tables[table]()),
    ];
}
