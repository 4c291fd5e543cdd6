using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Divot.Graph.IO.Tests.Formats;

/// <summary>The programs that tests/install-tools.sh installs.</summary>
internal static class OutsideTools
{
    private const int TimeoutMilliseconds = 300_000;

    public static string? Dot { get; } = OnPath("dot");

    public static string? Python { get; } = new[] { "/usr/bin/python3", OnPath("python3") }
        .FirstOrDefault(python =>
            File.Exists(python)
                && Start(
                    python, ["-c", "import importlib.util as u; exit(not u.find_spec('networkx'))"], "").Exit == 0);

    public static string? Chromium { get; } = OnPath("node") is not null && Directory.Exists(Script("node_modules"))
        ? OnPath("chromium")
        : null;

    public static string Script(string name) => Path.Combine(TestsFolder(), "tools", name);

    public static string Run(string? program, string[] arguments, string input)
    {
        Assert.True(program is not null, "An outside program is missing. Run tests/install-tools.sh.");
        var (exit, output, errors) = Start(program, arguments, input);
        Assert.True(exit == 0, errors);
        return output;
    }

    /// <summary>Runs a script of tests/tools that drives Chromium, and returns what it saw.</summary>
    public static JsonElement InBrowser(string script, string input, string server = "") =>
        JsonElement.Parse(Run(Chromium is null ? null : "node", [Script(script), Chromium, server], input));

    public static string[] Texts(this JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetString())];

    public static string TestsFolder()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder.Parent is not null && !File.Exists(Path.Combine(folder.FullName, "install-tools.sh")))
            folder = folder.Parent;
        return folder.FullName;
    }

    private static string? OnPath(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    private static (int Exit, string Output, string Errors) Start(string program, string[] arguments, string input)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
        });
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeoutMilliseconds))
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        return (process.ExitCode, output.Result, errors.Result);
    }
}

/// <summary>A test that is skipped without its outside program, unless DIVOT_REQUIRE_TOOLS is set.</summary>
internal sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(string tool)
    {
        if (typeof(OutsideTools).GetProperty(tool).GetValue(null) is null
            && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DIVOT_REQUIRE_TOOLS")))
        {
            Skip = $"Needs {tool}: run tests/install-tools.sh.";
        }
    }
}
