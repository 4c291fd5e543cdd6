using System.Diagnostics;
using System.Globalization;

namespace Divot.Graph.Benchmarks.Processes;

/// <summary>One run of a shell command, from start to exit.</summary>
/// <param name="Seconds">The time on the wall clock.</param>
/// <param name="Megabytes">
/// The peak resident memory of its largest process, or NaN where GNU time is not installed.
/// </param>
/// <param name="Output">What it wrote to standard output.</param>
internal sealed record TimedRun(double Seconds, double Megabytes, string Output)
{
    private const string GnuTime = "/usr/bin/time";

    public string Memory => double.IsNaN(Megabytes) ? "needs GNU time" : $"{Megabytes:N0} MB";

    /// <summary>Runs a command in <c>sh</c>. The words reach it as <c>$1</c> and up, so they need no quoting.</summary>
    public static TimedRun Of(string command, params string[] words)
    {
        string report = Path.GetTempFileName();
        try
        {
            bool hasGnuTime = OperatingSystem.IsLinux() && File.Exists(GnuTime);
            string[] line =
                [.. hasGnuTime ? new[] { GnuTime, "-f", "%M", "-o", report } : [], "sh", "-c", command, "sh", .. words];

            var clock = Stopwatch.StartNew();
            using var process = Process.Start(new ProcessStartInfo(line[0], line[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            double seconds = clock.Elapsed.TotalSeconds;

            if (process.ExitCode != 0)
            {
                throw new InvalidInputException(
                    $"'{command}' with {string.Join(' ', words)} ended with exit code {process.ExitCode}."
                    + $"\n{errors.Result}".TrimEnd());
            }

            return new(
                seconds,
                hasGnuTime ? double.Parse(File.ReadAllText(report), CultureInfo.InvariantCulture) / 1024 : double.NaN,
                output);
        }
        finally
        {
            File.Delete(report);
        }
    }

    /// <summary>
    /// Each job's runs, by round. The jobs alternate and take turns to go first, so that a change in load meets them
    /// all.
    /// </summary>
    public static TimedRun[][] Alternate(int rounds, params Func<TimedRun>[] jobs)
    {
        TimedRun[][] runs = Array.ConvertAll(jobs, _ => new TimedRun[rounds]);
        for (int round = 0; round < rounds; round++)
        {
            for (int turn = 0; turn < jobs.Length; turn++)
            {
                int job = (round + turn) % jobs.Length;
                runs[job][round] = jobs[job]();
            }
        }

        return runs;
    }

    /// <summary>The run of median time, with the most memory that any of them took.</summary>
    public static TimedRun Typical(TimedRun[] runs) =>
        runs.OrderBy(run => run.Seconds).ElementAt((runs.Length - 1) / 2) with
        {
            Megabytes = runs.Max(run => run.Megabytes),
        };
}
