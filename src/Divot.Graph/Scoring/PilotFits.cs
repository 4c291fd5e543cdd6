using Divot.Graph.Graphs;

namespace Divot.Graph.Scoring;

/// <summary>
/// A long table's modules on its first rows, which are a fair sample. Rival graphs race there, and only those that stay
/// close are fitted on all the rows.
/// </summary>
/// <param name="modules">The fits on the first rows.</param>
/// <param name="allRows">The rows of the whole table.</param>
internal sealed class PilotFits(ModuleCache modules, int allRows)
{
    /// <summary>A graph stays in the race while it is within this many standard errors of the lead.</summary>
    private const double Reach = 1.5;

    /// <summary>A module with less than this share of the first rows complete cannot be judged on them.</summary>
    private const double LeastShare = 0.3;

    public ModuleCache Modules => modules;

    private double Scale => allRows / (double)modules.Table.Rows;

    /// <summary>An estimate of a module's cost on all rows. The charges for freedom do not grow with them.</summary>
    public double Cost(int child, int[] parents)
    {
        var fit = modules[child, parents];
        return (fit.Score - fit.Terms.Complexity) * allRows + fit.Terms.Complexity * modules.Table.Rows;
    }

    /// <summary>How far the error of <see cref="Cost"/> may flatter one graph over another, in nats.</summary>
    public double Leeway(NumberedDag from, NumberedDag to)
    {
        var groups = new double[modules.Groups];
        foreach (int child in from.Differences(to))
        {
            ModuleFit before = modules[child, from[child]], after = modules[child, to[child]];
            if (Math.Min(before.RowsUsed, after.RowsUsed) < LeastShare * modules.Table.Rows)
                return double.PositiveInfinity;
            for (int group = 0; group < groups.Length; group++)
                groups[group] += after.GroupLosses[group] - before.GroupLosses[group];
        }

        return Reach * Math.Sqrt(groups.Sum(loss => loss * loss) * Scale * (Scale - 1));
    }
}
