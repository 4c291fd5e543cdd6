using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;

namespace Divot.Graph.Cli.Commands;

/// <summary>The further outputs of a command that finds a graph in a table.</summary>
internal sealed class ResultOutputs
{
    private readonly Option<string> _hiddenValues = new("--hidden-values")
    {
        HelpName = "FILE",
        Description = "Write each row's estimated value of each hidden cause, as CSV.",
    };

    private readonly Option<bool> _unrolled = new("--unrolled")
    {
        Arity = ArgumentArity.Zero,
        Description = "With --lags: draw each past value as a variable of its own, such as x:1.",
    };

    private readonly FaintFlag _faint;

    public ResultOutputs(Command command)
    {
        _faint = new FaintFlag(command);
        command.Add(_hiddenValues);
        command.Add(_unrolled);
    }

    /// <summary>Checks the outputs' paths, runs the analysis, and writes its result.</summary>
    public void Write(Invocation run, Func<DiscoveryResult> analyse)
    {
        var values = run.Parsed.GetValue(_hiddenValues) is { } path
            ? OutputPlan.ForFile(path, [FormatNames.Csv])
            : null;
        if (values is not null)
            run.Writer.Reserve(values.Path);

        var result = analyse();
        run.Messages.Warn(result.Warnings);
        bool unrolled = IsGiven(run, _unrolled);
        if (unrolled && result.Data.Lags == 0)
            run.Messages.Warn("--unrolled has no effect without --lags.");
        if (values is not null)
            run.Writer.Write(values, Renderers.HiddenValues(result));
        run.Write(Renderers.For(result, unrolled, _faint.IsGiven(run.Parsed)));
    }

    public void WarnIfGiven(Invocation run, string why)
    {
        foreach (var option in new Option[] { _hiddenValues, _unrolled }.Where(option => IsGiven(run, option)))
            run.Messages.Warn($"{option.Name} has no effect {why}.");
    }

    private static bool IsGiven(Invocation run, Option option) => run.Parsed.GetResult(option) is { Implicit: false };
}
