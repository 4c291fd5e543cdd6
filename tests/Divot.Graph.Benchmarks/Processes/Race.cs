using Divot.Graph.Benchmarks.Support;

namespace Divot.Graph.Benchmarks.Processes;

/// <summary>Times whole command lines against one another on the same files.</summary>
internal static class Race
{
    public static void Run(Arguments arguments)
    {
        var contenders = Array.ConvertAll(arguments.All("--contender"), Parse);
        int rounds = arguments.Count("--rounds", 3);
        if (contenders.Length == 0 || arguments.Files.Count == 0)
            throw new InvalidInputException("A race needs at least one --contender NAME=COMMAND and one data file.");
        if (arguments.Files.Find(file => !File.Exists(file)) is { } absent)
            throw new InvalidInputException($"{absent}: there is no such file.");

        // One run that is not counted brings each contender's program into the file cache.
        foreach (var (_, command) in contenders)
            TimedRun.Of(command, arguments.Files[0]);

        TimedRun[][] byFile = [.. arguments.Files.Select(file => Array.ConvertAll(
            TimedRun.Alternate(
                rounds,
                [.. contenders.Select(contender => (Func<TimedRun>)(() => TimedRun.Of(contender.Command, file)))]),
            TimedRun.Typical))];

        var table = new MarkdownTable(
            $"Whole-process time, summed over {byFile.Length} files."
                + $" Each file counts with its median of {rounds} rounds, in which the contenders alternate.",
            "contender",
            "seconds",
            $"time ratio to {contenders[0].Name}",
            "lowest and highest ratio on a file",
            "peak memory");
        for (int i = 0; i < contenders.Length; i++)
        {
            double seconds = byFile.Sum(runs => runs[i].Seconds);
            double[] ratios = Array.ConvertAll(byFile, runs => runs[i].Seconds / runs[0].Seconds);
            table.Add(
                contenders[i].Name,
                $"{seconds:F2}",
                $"{seconds / byFile.Sum(runs => runs[0].Seconds):F2}",
                $"{ratios.Min():F2} to {ratios.Max():F2}",
                byFile.Select(runs => runs[i]).MaxBy(run => run.Megabytes)!.Memory);
        }

        Console.WriteLine(table);
    }

    private static (string Name, string Command) Parse(string contender) =>
        contender.Split('=', 2) is [{ Length: > 0 } name, var command]
            && command.Contains("{}", StringComparison.Ordinal)
            ? (name, command.Replace("{}", "\"$1\"", StringComparison.Ordinal))
            : throw new InvalidInputException(
                $"--contender needs NAME=COMMAND, with {{}} in the command for the data file, but is '{contender}'.");
}
