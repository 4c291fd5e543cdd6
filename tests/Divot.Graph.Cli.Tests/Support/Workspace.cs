using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Divot.Graph.Cli.Terminal;
using Divot.Graph.Execution;

namespace Divot.Graph.Cli.Tests.Support;

/// <summary>A test class whose every test has an empty folder, and runs divot in this process or in a shell.</summary>
public abstract class Workspace : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("divot-test-");

    protected string[] FileNames =>
        [.. _folder.GetFileSystemInfos().Select(file => file.Name).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Outcome Divot(params string[] args) => DivotWithInput("", args);

    protected static Outcome DivotWithInput(string input, params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int exit = DivotTool.Run(
            args,
            new StandardStreams(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error),
            CancellationToken.None);
        return new Outcome(exit, output.ToString(), error.ToString());
    }

    /// <summary>Runs discover on a table given as text, and asks for JSON.</summary>
    protected static Outcome Discover(string csv, params string[] args) =>
        DivotWithInput(csv, ["discover", "-", "--format", "json", .. args]);

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    protected string Save(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    protected string Load(string name) => File.ReadAllText(PathOf(name));

    /// <summary>Runs a script in the folder, stopping at its first failure, with divot as a real process.</summary>
    protected Outcome Bash(string script)
    {
        var start = new ProcessStartInfo(
            "bash", ["-c", $"set -eo pipefail\ndivot() {{ dotnet \"$DIVOT\" \"$@\"; }}\n{script}"])
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DIVOT"] = typeof(DivotTool).Assembly.Location },
        };
        using var process = Process.Start(start);
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(8)))
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }
}

/// <summary>What a run left behind.</summary>
public sealed record Outcome(int Exit, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Succeeded().Output);

    /// <summary>The JSON's edges as "cause>effect", sorted.</summary>
    public string[] Edges =>
        [.. Json.GetProperty("edges")
            .EnumerateArray()
            .Select(edge => $"{edge.GetProperty("cause")}>{edge.GetProperty("effect")}")
            .Order(StringComparer.Ordinal)];

    public DiscoveryResult Result => IO.ResultJson.ReadResult(Succeeded().Output);

    public Outcome Succeeded()
    {
        Assert.True(Exit == 0, $"Exit {Exit}: {Error}");
        return this;
    }

    public Outcome Warned(params string[] words)
    {
        Assert.Contains(Succeeded().Error.Split('\n'), line =>
            line.StartsWith("warning: ", StringComparison.Ordinal) && words.All(line.Contains));
        return this;
    }

    public Outcome Refused(params string[] words)
    {
        Assert.True(Exit == 2, $"Exit {Exit}: {Error}");
        Assert.Contains("error: ", Error);
        Assert.DoesNotContain("Exception", Error);
        Assert.All(words, word =>
            Assert.True(Error.Contains(word, StringComparison.Ordinal), $"'{word}' is not in: {Error}"));
        return this;
    }
}
