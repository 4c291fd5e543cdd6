using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Cli.Summaries;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Commands;

internal sealed class PairCommand : AnalysisCommand
{
    private readonly Argument<string[]> _data;

    public PairCommand()
        : base(
            "pair",
            "Tell which of two columns causes the other, in each of one or more tables.",
            FormatNames.SummaryAndJson,
            Stages.Knowledge | Stages.Tests | Stages.Scores | Stages.Significance)
    {
        _data = AddInput<string[]>(
            "DATA", "Tables of two columns, or wider ones with --columns A,B. Give - for standard input.");
        Hide("--lags");
    }

    protected override void Execute(Invocation run)
    {
        var (reading, options) = ReadSettings(run);
        string[] paths = run.Parsed.GetRequiredValue(_data);
        var outcomes =
            run.WithProgress("Orienting pairs", progress => OrientAll(run, paths, reading, options, progress));

        List<(string File, PairResult Result)> pairs = [];
        foreach (var (path, result, error) in outcomes)
        {
            if (result is null)
            {
                run.Messages.Error(error!);
                continue;
            }

            run.Messages.Warn(result.Warnings.Select(warning => InputFiles.About(path, warning)));
            pairs.Add((path, result));
        }

        if (pairs.Count > 0)
        {
            run.Write(Renderers.SummaryOrJson(
                writer => PairText.Write(pairs, writer),
                () => string.Join('\n', pairs.Select(pair => ResultJson.Write(pair.Result, pair.File).TrimEnd()))));
        }
    }

    /// <summary>
    /// The threads are shared out among the files, and a file that is refused costs no other its result.
    /// </summary>
    private static Outcome[] OrientAll(
        Invocation run,
        string[] paths,
        TableReadOptions reading,
        DiscoveryOptions options,
        IProgress<DiscoveryProgress>? progress)
    {
        int threads = options.Threads ?? Environment.ProcessorCount;
        var each = options with { Threads = Math.Max(1, threads / paths.Length) };
        var outcomes = new Outcome[paths.Length];
        int done = 0;
        Parallel.For(
            0,
            paths.Length,
            new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = run.Cancellation },
            i =>
            {
                try
                {
                    var table = run.Inputs.ReadTable(paths[i], reading);
                    var result = InputFiles.Naming(paths[i], () =>
                        CausalDiscovery.OrientPair(table, each, paths.Length == 1 ? progress : null, run.Cancellation));
                    outcomes[i] = new Outcome(paths[i], result, null);
                }
                catch (InvalidInputException exception)
                {
                    outcomes[i] = new Outcome(paths[i], null, exception.Message);
                }

                progress?.Report(
                    new DiscoveryProgress("Orienting pairs", Interlocked.Increment(ref done) / (double)paths.Length));
            });
        return outcomes;
    }

    private sealed record Outcome(string Path, PairResult? Result, string? Error);
}
