using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Independence;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Scoring;
using Divot.Graph.Screening;

namespace Divot.Graph.Repairs;

/// <summary>
/// Finds links that only a poor record makes. What is held fixed may be known only roughly, as a group's level is, or a
/// value beyond a detection limit, and then its neighbours stay linked. So such a link is tested again in a view of
/// the data that the flaw does not reach.
/// </summary>
internal sealed class Leaks(ModuleCache modules, double alpha, Workers workers)
{
    /// <summary>
    /// With lags, taking out each group's mean itself correlates columns by up to this over the group's rows (Nickell
    /// 1981).
    /// </summary>
    private const double CentringBias = 0.7;

    private PreparedTable Table => modules.Table;

    /// <summary>The edges between the user's columns that fail such a test.</summary>
    public List<Link> Find(NumberedDag dag)
    {
        var edges = dag.Edges().FindAll(edge => edge.From < Table.Observed);
        var neighbours = dag.Neighbours();
        var centred = Table.HasManyGroups ? new GcmTester(Centred(), workers) : null;
        bool[] leaks = workers.Map(edges.Count, i =>
        {
            var (cause, effect) = edges[i];
            int[] others = dag[effect].Without(cause);
            int[] clipped = neighbours[cause].Keep(v =>
                v < Table.Observed && Table.Columns[v].Type == ColumnType.ZeroHeavy && neighbours[effect].Has(v));
            return (centred is not null && IsOnlyBetweenGroups(centred, edges[i], others))
                || clipped.Any(v => IsOnlyAtLimit(edges[i], others, v));
        });
        return [.. edges.Where((_, i) => leaks[i])];
    }

    private static bool Varies(PreparedColumn column) =>
        column.Type != ColumnType.Categorical && !(column.Source.Strata?.Contains(Strata.None) ?? false);

    private bool IsOnlyBetweenGroups(GcmTester centred, Link edge, int[] others)
    {
        if (!Varies(Table.Columns[edge.From]) || !Varies(Table.Columns[edge.To]))
            return false;

        // Each group's mean uses up one of its rows.
        double size = Table.Rows / (Table.Clusters().Max() + 1.0);
        double nats = -centred.LogPValue(edge.From, edge.To, others) * (1 - 1 / size);
        double bias = Table.Lags == 0 ? 0 : Table.Rows * Math.Pow(CentringBias / size, 2) / 2;
        return nats < bias - Math.Log(alpha);
    }

    private bool IsOnlyAtLimit(Link edge, int[] others, int clipped)
    {
        var column = Table.Columns[clipped];
        int[] rows = Indices.Where(Table.Rows, row => column.Values[row] != column.Pile);
        double gain = modules[edge.To, others].Score - modules[edge.To, others.With(edge.From)].Score;
        if (gain * rows.Length < new EdgeCosts(modules).Typical)
            return false;

        int[] given = Table.HeldFixed(edge.To, others.With(clipped));
        var view = Table.Replacing([.. ((int[])[edge.From, edge.To, .. given]).Select(v => Table.Columns[v])]);
        var tester = new GcmTester(view.SelectRows(rows), workers.Nested());
        return tester.LogPValue(0, 1, Indices.Below(view.Count)[2..]) > Math.Log(alpha);
    }

    /// <summary>The table with each number less its group's mean.</summary>
    private PreparedTable Centred()
    {
        int[][] groups = ValueRuns.Of(Array.ConvertAll(Table.Clusters(), group => (double)group));
        PreparedColumn Centre(PreparedColumn column)
        {
            float[] values = [.. column.Values];
            foreach (int[] rows in groups.Select(group => group.Keep(row => !float.IsNaN(values[row]))))
            {
                float mean = rows.Sum(row => values[row]) / rows.Length;
                foreach (int row in rows)
                    values[row] -= mean;
            }

            return column with { Values = values };
        }

        return Table.Replacing(Array.ConvertAll(Table.Columns, column => Varies(column) ? Centre(column) : column));
    }
}
