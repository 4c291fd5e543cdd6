using Divot.Graph.Intake;
using Divot.Graph.Preparation;
using Divot.Graph.Rows;

namespace Divot.Graph.Models;

/// <summary>
/// How the rows came about: their groups, times, order and weights. Every question reads this one account.
/// </summary>
internal sealed class Study
{
    /// <summary>
    /// Rows that follow one another are counted in this many stretches, which are long enough to be nearly independent.
    /// </summary>
    private const int Stretches = 20;

    /// <summary>With more periods than this, a smooth trend stands for them.</summary>
    private const int MaxPeriods = 200;

    private readonly RowStructure _structure;
    private readonly PreparedTable _table;

    public Study(PreparedInput input)
    {
        (_structure, _table) = (input.Structure, input.Problem.Table);
        (GroupName, TimeName) = (input.Options.Group, input.Options.Time);
        double[] weights = OnRows(input.SamplingWeights ?? [.. Enumerable.Repeat(1.0, input.Source.RowCount)]);
        double mean = weights.Average();
        Weights = Array.ConvertAll(weights, weight => weight / mean);
        if (_structure.Groups is { } groups && groups.Labels.Length > 1 && groups.Labels.Length < groups.Codes.Length)
            Groups = OnRows(groups.Codes);
        if (_structure.Times is not { } all || OnRows(all) is var times && !times.AsSpan().ContainsAnyExcept(times[0]))
            return;

        double[] distinct = [.. times.Distinct().Order()];
        Time = TablePreparation.Added(_table, Companions.ForAll(TimeName!, ColumnType.Continuous, []), times);
        if (distinct.Length <= Math.Min(MaxPeriods, times.Length / 2))
            Periods = Array.ConvertAll(times, time => Array.BinarySearch(distinct, time));
    }

    public string? GroupName { get; }

    public string? TimeName { get; }

    /// <summary>Each row's share of the population, with mean one.</summary>
    public double[] Weights { get; }

    /// <summary>Each row's group; null if there are none.</summary>
    public int[]? Groups { get; }

    /// <summary>Each row's time; null if there is none.</summary>
    public PreparedColumn? Time { get; }

    /// <summary>Each row's period, counted from the first; null unless several rows share each.</summary>
    public int[]? Periods { get; }

    /// <summary>Whether some values differ among rows that have the same label.</summary>
    public static bool VariesWithin(float[] values, int[] labels, IEnumerable<int> rows)
    {
        Dictionary<int, float> first = [];
        return rows.Any(row =>
            !float.IsNaN(values[row]) && !first.TryAdd(labels[row], values[row]) && first[labels[row]] != values[row]);
    }

    /// <summary>Whether a column's rows depend on the one before.</summary>
    public bool FollowsOn(int variable) => _structure.Dependent.Contains(_table.Columns[variable].Name);

    /// <summary>Each row's stretch of neighbouring rows.</summary>
    public int[] StretchOfRows()
    {
        int[] order = [.. _structure.Runs.SelectMany(run => run)], stretches = new int[order.Length];
        foreach (var (place, row) in order.Index())
            stretches[row] = (int)((long)place * Stretches / order.Length);
        return OnRows(stretches);
    }

    private T[] OnRows<T>(T[] bySourceRow) => Array.ConvertAll(_table.SourceRows, row => bySourceRow[row]);
}
