using System.Runtime.Versioning;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Tests.Support;

namespace Divot.Graph.Cli.Tests;

public sealed class OutputTests : Workspace
{
    private const string Graph = "cause,effect\na,b\n";

    [Theory]
    [InlineData(null, "", false, ":text")]
    [InlineData("json", "", true, ":json")]
    [InlineData(null, "g.dot g.JSON", false, "g.dot:dot g.JSON:json :text")]
    [InlineData(null, "g.dot", true, "g.dot:dot")]
    [InlineData("json", "g.dot", false, "g.dot:dot :json")]
    [InlineData("json", "g.json", false, "g.json:json :text")]
    [InlineData("matrix", "g.csv", true, "g.csv:matrix")]
    [InlineData("tetrad", "g.txt g.out", true, "g.txt:tetrad g.out:tetrad")]
    [InlineData(null, "g.txt", true, "g.txt:text")]
    [InlineData("dot", "/dev/stdout g.csv", false, ":dot g.csv:csv")]
    public void Format_and_files_decide_what_goes_where(string? format, string paths, bool quiet, string plan) =>
        Assert.Equal(
            plan.Split(' '),
            OutputPlan.Of(
                FormatNames.SummaryAndGraphs, format, paths.Split(' ', StringSplitOptions.RemoveEmptyEntries), quiet)
                .Select(output => $"{output.Path}:{output.Format}"));

    [Theory]
    [InlineData("absent/graph.dot", "folder does not exist")]
    [InlineData("", "is a folder")]
    [InlineData("graph.png", "extension")]
    [InlineData("first.dot", "Two outputs")]
    public void A_bad_output_is_refused_before_the_input_is_read(string name, string cause)
    {
        Divot("discover", PathOf("absent.csv"), "-o", PathOf("first.dot"), "-o", PathOf(name)).Refused(cause);

        Assert.Empty(FileNames);
    }

    [Fact]
    public void No_input_is_overwritten()
    {
        string[] inputs =
            [Save("data.csv", Sheet.Chain(50).Csv()), Save("links.csv", Graph), Save("rules.txt", "/knowledge\n")];

        Assert.All(inputs, input =>
            Divot("orient", inputs[0], "--skeleton", inputs[1], "--knowledge", inputs[2], "-o", input)
                .Refused("overwrite the input"));
    }

    [LinuxFact]
    public void No_input_is_overwritten_through_a_link()
    {
        string input = Save("graph.csv", Graph);
        Bash(
            "ln -s graph.csv soft.csv; mkdir -p deep/er; ln -s deep/er down; ln -s down/../.. top;"
            + " ln graph.csv hard.csv; ln -s loop.csv loop.csv")
            .Succeeded();

        Divot("convert", input, "-o", PathOf("soft.csv")).Refused("overwrite the input");
        Divot("convert", PathOf("soft.csv"), "-o", PathOf("top/graph.csv")).Refused("overwrite the input");
        Divot("convert", input, "-o", PathOf("loop.csv")).Refused("loop");
        Bash("divot convert - -o graph.csv < graph.csv").Refused("overwrite the input");
        Divot("convert", input, "--format", "matrix", "-o", PathOf("hard.csv")).Succeeded();

        Assert.Equal(Graph, Load("graph.csv"));
    }

    [LinuxFact]
    [SupportedOSPlatform("linux")]
    public void A_replaced_file_keeps_its_links_and_permissions()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(Save("real.dot", "earlier"), Private);
        File.CreateSymbolicLink(PathOf("link.dot"), "real.dot");

        DivotWithInput(Graph, "convert", "-", "-o", PathOf("link.dot")).Succeeded();

        Assert.StartsWith("digraph", Load("real.dot"));
        Assert.Equal(Private, File.GetUnixFileMode(PathOf("real.dot")));
    }

    [Theory]
    [InlineData("earlier", false)]
    [InlineData("earlier", true)]
    [InlineData("", false)]
    public void A_write_that_fails_or_is_interrupted_leaves_the_earlier_file_whole(string earlier, bool interrupted)
    {
        using var source = new CancellationTokenSource();
        string path = Save("result.json", earlier);

        var failure = Record.Exception(() => AtomicFile.Write(path, WriteHalf, source.Token));

        Assert.IsType(interrupted ? typeof(OperationCanceledException) : typeof(IOException), failure);
        Assert.Equal(earlier, Load("result.json"));
        Assert.Equal(["result.json"], FileNames);

        void WriteHalf(Stream stream)
        {
            stream.Write("half"u8);
            if (!interrupted)
                throw new IOException("No space left on device");
            source.Cancel();
        }
    }

    [LinuxFact]
    public void A_full_disk_costs_no_other_output()
    {
        var run = DivotWithInput(Graph, "convert", "-", "-o", "/dev/full", "-o", PathOf("graph.dot"))
            .Refused("/dev/full", "No space");

        Assert.StartsWith("digraph", Load("graph.dot"));
        Assert.Contains("a  -->  b", run.Output);
    }

    [LinuxFact]
    public void Pipes_and_descriptors_are_written_in_place()
    {
        Save("graph.csv", Graph);

        Bash("""
            mkfifo pipe.bnlearn
            timeout 300 cat pipe.bnlearn > piped &
            echo earlier | tee out > extra
            divot convert graph.csv --format bnlearn -o pipe.bnlearn -o /dev/stdout -o /dev/fd/3 >> out 3>> extra
            wait
            test -p pipe.bnlearn
            """).Succeeded();

        Assert.Equal(
            ["[a][b|a]\n", "earlier\n[a][b|a]\n", "earlier\n[a][b|a]\n"],
            new[] { Load("piped"), Load("out"), Load("extra") });
    }

    [LinuxFact]
    public void A_closed_pipe_is_no_crash() =>
        Assert.Equal(
            new Outcome(0, "x1,x2\n", ""),
            Bash("divot simulate --variables 2 --rows 30000 -o >(head -c 1 > /dev/null) -o - | head -n 1"));

    [LinuxFact]
    public void Running_out_of_memory_is_a_named_refusal() =>
        Bash("DOTNET_GCHeapHardLimit=0x2000000 divot simulate --variables 5 --rows 5000000").Refused("Out of memory");

    [LinuxTheory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void A_signal_ends_even_a_run_that_waits_for_input(string signal, int exit)
    {
        Save("result.json", "earlier");

        // Opening the pipe returns once divot has opened it too. Without env, a background job would ignore SIGINT.
        var run = Bash($"""
            mkfifo data.csv
            env --default-signal dotnet "$DIVOT" discover data.csv -o result.json &
            exec 3> data.csv
            kill -{signal} $!
            wait $!
            """);

        Assert.Equal(exit, run.Exit);
        Assert.Equal("earlier", Load("result.json"));
        Assert.Equal(["data.csv", "result.json"], FileNames);
    }
}
