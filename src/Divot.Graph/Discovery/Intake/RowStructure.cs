using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Rows;
using Divot.Graph.Screening;

namespace Divot.Graph.Intake;

/// <summary>A screened table with all that its rows' groups, times and experiments call for.</summary>
/// <param name="Table">The table.</param>
/// <param name="Dependent">The columns in which a row is allowed to depend on the one before.</param>
/// <param name="Lags">The longest lag, or zero.</param>
internal sealed record RowStructure(ScreenedTable Table, string[] Dependent, int Lags)
{
    public const string GivesTime = "it gives the time", CountsCases = "it counts the cases";
    public const string NamesExperiments = "it names the experiments";

    /// <summary>For a question, which allows for groups and times in its own way: the groups.</summary>
    public RowLabels? Groups { get; private init; }

    /// <summary>And each row's time.</summary>
    public double[]? Times { get; private init; }

    /// <summary>And each group's rows, earliest first.</summary>
    public int[][] Runs { get; private init; } = [];

    public static RowStructure Of(
        Table table, DiscoveryOptions options, IEnumerable<string> needed, bool isForQuestions, Workers workers)
    {
        var groups = options.Group is { } group ? RowLabels.Of(table, group, "--group") : null;
        var experiments = options.Experiment is { } name ? RowLabels.Of(table, name, "--experiment") : null;
        var times = options.Time is null ? null : RowLabels.Find(table, options.Time, "--time");
        var screened = Screen(table, options, needed, workers);

        bool hasLags = options.Lags > 0 || options.ChooseLags;
        int[][] runs = groups?.Members() ?? [Indices.Below(table.RowCount)];
        var timeline = times is null ? Timeline.InOrder(runs, table.RowCount) : Timeline.Of(times, runs, hasLags);
        if (times is null && hasLags)
        {
            var leftOut = screened.LeftOut.Select(column => table.Find(column.Name)).OfType<Column>();
            (timeline, string? doubt) = Timeline.Unstated(leftOut, runs, table.RowCount);
            screened = doubt is null ? screened : screened.Warning(doubt);
        }

        // Rows are often listed experiment by experiment, which is no dependence between them.
        runs = experiments is null ? timeline.Runs : [.. timeline.Runs.SelectMany(experiments.Split)];
        bool isListed = !hasLags && options.Weights is null;
        string[] dependent = isListed ? SerialDependence.Find(screened, runs, workers) : [];
        bool isOrdered = hasLags || (dependent.Length > 0 && !options.IndependentRows);
        if (isForQuestions)
        {
            screened = groups is null && isListed ? GroupHints.Warn(screened, table, workers) : screened;
            return new RowStructure(screened, isOrdered ? dependent : [], 0)
            {
                Groups = groups,
                Times = times is null ? null : TimeColumn.Read(times),
                Runs = runs,
            };
        }

        if (groups is not null)
        {
            int[][] members = isOrdered ? timeline.Runs : Unordered(groups, screened, workers);
            screened = GroupLevels.Allow(screened, groups, members, needed);
        }
        else if (isListed && experiments is null)
        {
            screened = GroupHints.Warn(screened, table, workers);
        }

        var structure = hasLags
            ? WithPast(screened, timeline, options, workers)
            : WithRowBefore(screened, dependent, runs, options.IndependentRows);
        if (experiments is null)
            return structure;

        screened = Experiments.WithTargets(structure.Table, experiments, options.Targets ?? []);
        return structure with { Table = Experiments.AsParent(screened, experiments) };
    }

    /// <summary>Screens the columns that have no other role.</summary>
    private static ScreenedTable Screen(
        Table table, DiscoveryOptions options, IEnumerable<string> needed, Workers workers)
    {
        (string? Column, string Reason)[] roles =
        [
            (options.Group, "it names the groups"),
            (options.Experiment, NamesExperiments),
            (options.Time, GivesTime),
            (options.Weights, CountsCases),
        ];
        var measured = table.Exclude(roles.Select(role => role.Column).OfType<string>());
        var screened = TableScreening.Screen(measured, options.ColumnTypes, workers, options.LevelOrders, needed);
        LeftOutColumn WithRole(LeftOutColumn column) =>
            column with { Reason = Array.Find(roles, role => role.Column == column.Name).Reason ?? column.Reason };
        return screened with { LeftOut = [.. screened.LeftOut.Select(WithRole)] };
    }

    private static RowStructure WithPast(
        ScreenedTable table, Timeline timeline, DiscoveryOptions options, Workers workers)
    {
        int lags = options.Lags;
        if (options.ChooseLags)
        {
            (lags, int tried) = PastValues.Choose(table, timeline);
            table = table.Warning(
                $"The analysis looks back {Wording.Count(lags, "step")}. Of up to {tried}, no longer lag clearly helps"
                + " to predict any column in a regression on the past values and their squares.");
        }

        return new RowStructure(PastValues.Add(Calendar.Allow(table, timeline, workers), timeline, lags), [], lags);
    }

    private static RowStructure WithRowBefore(ScreenedTable table, string[] dependent, int[][] runs, bool isRefused)
    {
        if (dependent.Length == 0)
            return new RowStructure(table, [], 0);

        string finding = $"Each row depends on the one before it in {Wording.Names(dependent)}.";
        if (isRefused)
            return new RowStructure(table.Warning($"{finding} {RowChecks.Consequence}"), [], 0);

        table = table.Warning($"{finding} The fits and the p-values allow for that. For a time series, try --lags.");
        return new RowStructure(SerialDependence.Allow(table, dependent, runs), dependent, 0);
    }

    /// <summary>Each group's rows in an order that does not depend on the table's.</summary>
    private static int[][] Unordered(RowLabels groups, ScreenedTable table, Workers workers)
    {
        ulong[] keys = new CanonicalOrder(table, workers).RowKeys;
        return Array.ConvertAll(groups.Members(), rows => rows.SortedBy(row => CanonicalOrder.SortKey(keys[row])));
    }
}
