using Divot.Graph.Diagnostics;
using Divot.Graph.Estimates;
using Divot.Graph.Graphs;
using Divot.Graph.Independence;
using Divot.Graph.Indexing;
using Divot.Graph.Models;

namespace Divot.Graph.Drivers;

/// <summary>
/// Answers one <see cref="DriversQuery"/>: an effect of each lever, at the best of its realistic settings.
/// </summary>
internal sealed class DriverAnalysis
{
    /// <summary>A level is realistic if this share of the rows has it, and at least so many.</summary>
    private const double LeastShare = 0.02, LeastRows = 5;

    /// <summary>The chance that any interval of the answer misses.</summary>
    private const double Misses = 0.05;

    /// <summary>A number is tried at these quantiles. Further out, few rows show what would happen.</summary>
    private static readonly double[] Quantiles = [0.1, 0.9, 0.3, 0.5, 0.7];

    private readonly FittedGraph _graph;
    private readonly Goal _goal;
    private readonly int _outcome;
    private readonly int[] _levers;
    private readonly CancellationToken _cancellation;

    public DriverAnalysis(FittedGraph graph, DriversQuery query, CancellationToken cancellation)
    {
        (_graph, _goal, _cancellation) = (graph, query.Goal, cancellation);
        _outcome = graph.Input.Names.Number(query.Outcome, "question");
        Estimator.RequireMean(graph.Table.Columns[_outcome]);
        if (!Enum.IsDefined(_goal))
            throw new InvalidInputException($"The goal must be either, raise or lower, but is {_goal}.");
        if (query.Levers?.Contains(query.Outcome) == true)
            throw new InvalidInputException($"{Wording.Quote(query.Outcome)} cannot be both a lever and the outcome.");
        _levers = query.Levers?.Select(name => graph.Input.Names.Number(name, "list of levers")).Distinct().ToArray()
            ?? graph.Input.Names.InTableOrder.Without(_outcome);
    }

    public DriversResult Run()
    {
        var (table, workers) = (_graph.Table, _graph.Input.Problem.Workers.Nested());
        double[][] settings = Array.ConvertAll(_levers, Settings);
        bool[] leads = _graph.Dag.Ancestors(_outcome);
        int tried = Indices.Where(_levers.Length, i => leads[_levers[i]])
            .Sum(i => settings[i].Length == 2 ? 1 : settings[i].Length);
        var tester = new GcmTester(table, workers);
        var answers = workers.Map(_levers.Length, i =>
            Ask(_levers[i], settings[i], Misses / Math.Max(1, tried), tester.LogPValue(_levers[i], _outcome, [])));

        var outcome = table.Columns[_outcome];
        Driver[] drivers = [.. answers.Select(answer => answer.Driver).OfType<Driver>()];
        string[] thin = [.. answers.Where(answer => answer.IsThin).Select(answer => answer.Driver!.Column)];
        string[] absent = [.. _levers.Select(v => table.Columns[v].Name).Except(_graph.Graph.Variables)];
        return new DriversResult
        {
            Outcome = outcome.Name,
            OutcomeLevel = outcome.Type == ColumnType.Binary ? outcome.Source.Levels?[1] : null,
            Today = outcome.Centre,
            Drivers = [.. drivers.OrderByDescending(driver => Worth(driver.Change.Estimate))],
            Bystanders = [.. answers.OrderBy(answer => answer.LogPValue).Select(a => a.Bystander).OfType<Bystander>()],
            Unrelated = _graph.Input.Names.Of([.. _levers.Where((_, i) => answers[i] is (null, null, _, _))]),
            Warnings =
            [
                .. _graph.Input.Warnings,
                .. Said(absent, "The graph does not name {0}, so it gives no path from there to the outcome."),
                .. Said(thin, "For {0}, over 5% of the rows resemble hardly any row with the best setting. For them the"
                    + " answer rests on the fitted curve alone."),
            ],
        };
    }

    private static string[] Said(string[] names, string form) =>
        names.Length == 0 ? [] : [form.Replace("{0}", Wording.Names(names), StringComparison.Ordinal)];

    private double Worth(double change) => _goal switch
    {
        Goal.Raise => change,
        Goal.Lower => -change,
        _ => Math.Abs(change),
    };

    /// <summary>The screened values to try.</summary>
    private double[] Settings(int lever)
    {
        double[] sorted = _graph.Codec(lever).Sorted;
        if (!_graph.Table.Columns[lever].IsDiscrete)
            return [.. Quantiles.Select(share => sorted[(int)(share * sorted.Length)]).Distinct()];

        // Of two levels, the rare one is all that there is to try.
        var levels = sorted.CountBy(level => level).ToList();
        double least = Math.Max(LeastRows, levels.Count == 2 ? 0 : LeastShare * sorted.Length);
        return [.. levels.Where(level => level.Value >= least).Select(level => level.Key)];
    }

    private Answer Ask(int lever, double[] settings, double misses, double logPValue)
    {
        var question = new Question(lever, _outcome, Array.ConvertAll(settings, _graph.Codec(lever).Prepared), null);
        var estimator = new Estimator(_graph, question, _cancellation);
        var adjustment = estimator.Adjustment;
        bool goesWith = logPValue < Math.Log(_graph.Input.Options.Alpha / _levers.Length);
        if (!adjustment.HasPath && !goesWith)
            return new Answer(null, null, false, logPValue);

        // An arrow that makes or breaks the path matters more than one that changes what to adjust for.
        var sways = estimator.Sways(_graph.WithHidden)
            .OrderBy(sway => (sway.Other.HasPath == adjustment.HasPath, _graph.Confidences[sway.Edge])).ToList();
        GraphEdge[] restsOn = [.. sways.SelectMany(sway => _graph.Input.Names.ToGraphEdges([sway.Edge]))];
        (Driver Driver, bool IsThin)? Under(Adjustment chosen) =>
            chosen.HasPath && chosen.ForTotal() is { } set && Estimate(estimator, set) is { } outcomes
                ? (Best(lever, settings, outcomes, misses) with { RestsOn = restsOn },
                    outcomes.PoorOverlap.Max() > MeanOutcomes.PoorShare)
                : null;
        if (Under(adjustment) is var (driver, isThin))
            return new Answer(driver, null, isThin, logPValue);

        var bystander = new Bystander
        {
            Column = _graph.Table.Columns[lever].Name,
            Reason = adjustment.HasPath ? Bystanding.Unknown : WhyTogether(lever, _graph.WithHidden),
            IfReversed = sways is [var (_, other), ..] ? Under(other)?.Driver : null,
        };
        return new Answer(null, bystander, false, logPValue);
    }

    /// <summary>Null where the rows are too few: one such lever must not cost the others their answers.</summary>
    private static MeanOutcomes? Estimate(Estimator estimator, int[] set)
    {
        try
        {
            return estimator.Means(set) is { Means.Length: > 0 } outcomes ? outcomes : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private Driver Best(int lever, double[] settings, MeanOutcomes outcomes, double misses)
    {
        var (column, codec) = (_graph.Table.Columns[lever], _graph.Codec(lever));
        var (setting, change) = settings
            .Zip(outcomes.Means, (value, mean) =>
                (value, outcomes.Sample.Interval(mean.Minus(outcomes.Observed), misses)))
            .MaxBy(choice => Worth(choice.Item2.Estimate));
        string Text(double value) => Wording.Brief(value, Math.Abs(column.Scale));
        return new Driver
        {
            Column = column.Name,

            // Not the mean: where a middling value is best, the gain comes from the rows on both sides of it.
            From = column.IsDiscrete ? "a mix" : $"{Text(settings.Min())} to {Text(settings.Max())}",
            To = column.IsDiscrete ? codec.Text(setting) : Text(setting),
            Change = change,
        };
    }

    private Bystanding WhyTogether(int lever, NumberedDag dag)
    {
        bool[] above = dag.Ancestors(lever), causes = dag.Ancestors(_outcome);
        return above[_outcome] ? Bystanding.Follows
            : Indices.Where(dag.Count, v => above[v] && causes[v]).Length > 0 ? Bystanding.SharedCause
            : Bystanding.NoPath;
    }

    private sealed record Answer(Driver? Driver, Bystander? Bystander, bool IsThin, double LogPValue);
}
