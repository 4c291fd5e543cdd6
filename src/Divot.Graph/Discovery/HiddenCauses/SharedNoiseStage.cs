using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;
using Divot.Graph.Repairs;
using Divot.Graph.Scoring;
using Divot.Graph.Screening;

namespace Divot.Graph.HiddenCauses;

/// <summary>
/// Finds hidden causes of two columns. If a causes b, then b follows a's value. If they only share a hidden cause, b
/// follows a's noise, and a DAG gives b the parents of a merely to rebuild that noise. A root's noise is its value, so
/// both columns need parents of their own.
/// </summary>
internal static class SharedNoiseStage
{
    /// <summary>An edge is tried if one of its cause's parents shows in its effect with a p-value below this.</summary>
    private const double ScreenLevel = 0.002;

    /// <summary>
    /// The nats that the noise must gain over the value, beyond the log of the number of edges tried.
    /// </summary>
    private const double LeastGain = 11;

    /// <summary>Beside the noise, the value may add no more nats than this, as it does by chance.</summary>
    private const double SpareGain = 3;

    /// <summary>
    /// Two slopes can cancel by chance, but not two curves. Where the noise explains away a curve worth this many nats,
    /// any gain will do.
    /// </summary>
    private const double ClearCurve = 30;

    /// <summary>An effect that needs more of the noise's own makers beside it is in a tangle, not in a pair.</summary>
    private const int MostMakers = 1;

    public static Skeleton Extend(Skeleton skeleton)
    {
        var (problem, scores, dag, _) = skeleton;
        var screen = new NoiseScreen(scores.Transport, scores.Moments, scores.Bases);
        var edges = dag.Edges();
        bool[] isSuspect = problem.Workers.Map(edges.Count, i => IsSuspect(skeleton, screen, edges[i]));
        Link[] suspects = [.. edges.Where((_, i) => isSuspect[i])];
        if (suspects.Length == 0)
            return skeleton;

        int[] sources = [.. suspects.Select(edge => edge.From).Distinct()];
        var trial = problem.Adding(sources.Select(v => NoiseOf(skeleton, v)), (_, _) => false);
        var extended = scores.Extended(trial);
        var swaps = problem.Workers.Map(suspects.Length, i =>
            Swap(extended, trial, dag, suspects[i], dag.Count + Array.IndexOf(sources, suspects[i].From)));
        double leastGain = LeastGain + Math.Log(suspects.Length);

        // A column's noise must be that of its final module, so no column both lends its noise and changes.
        List<Swapped> kept = [];
        foreach (var swap in swaps.Where(swap =>
            swap.Gain > (swap.CancelsCurve ? 0 : leastGain)).OrderByDescending(swap => swap.Gain))
        {
            var (from, to) = swap.Edge;
            if (!kept.Exists(other => other.Edge.To == to || other.Edge.To == from || other.Edge.From == to))
                kept.Add(swap);
        }

        // A swap that spares edges, but too few nats to be kept, still leaves it open whether they are there.
        var spared = from swap in swaps
                     let gone = dag[swap.Edge.To].Keep(v => !swap.Parents.Has(v))
                     where swap.Gain > 0 && gone.Length > 1 && !kept.Contains(swap)
                     from cause in gone
                     select new Link(cause, swap.Edge.To);
        skeleton = skeleton with { Problem = problem with { Confounded = [.. spared] } };
        return kept.Count == 0 ? skeleton : With(skeleton, kept.ConvertAll(swap => (swap.Edge, swap.Parents)));
    }

    /// <summary>
    /// The skeleton in which each edge gives way to its cause's noise, beside the effect's other parents.
    /// </summary>
    private static Skeleton With(Skeleton skeleton, List<(Link Edge, int[] Parents)> pairs)
    {
        int first = skeleton.Start.Count;
        var problem = skeleton.Problem.Adding(
            pairs.Select(pair => NoiseOf(skeleton, pair.Edge.From)),
            (noise, effect) => effect == pairs[noise - first].Edge.To);
        var dag = skeleton.Start.Widened(problem.Table.Count);
        foreach (var (i, (edge, parents)) in pairs.Index())
            dag = dag.With(edge.To, [.. parents.Concat(dag[edge.To].Keep(v => v >= first)), first + i]);

        // A noise follows the columns that it is made from, so no search can let its user cause one of them.
        foreach (var (i, (edge, _)) in pairs.Index())
            dag = dag.With(first + i, skeleton.Start[edge.From].With(edge.From));
        var ties =
            dag.Edges().Where(edge => Math.Max(edge.From, edge.To) >= first).Select(edge => (edge.From, edge.To));
        var barred = pairs.SelectMany(pair => Barred(skeleton.Start.With(pair.Edge.To, pair.Parents), pair.Edge))
            .SelectMany(link => new[] { (link.From, link.To), (link.To, link.From) });
        problem = problem with { Rules = problem.Rules.With(ties, barred) };
        skeleton = RepairStage.Repair(problem, skeleton.Scores.Extended(problem), dag);

        // An edge from what makes a noise to its user cannot be reversed now, but nothing has shown its direction.
        dag = skeleton.Start;
        var untested = from pair in pairs.Index()
                       let makers = dag.Ancestors(first + pair.Index)
                       from cause in dag[pair.Item.Edge.To]
                       where makers[cause] && problem.Rules.Allows(pair.Item.Edge.To, cause)
                       select new Link(cause, pair.Item.Edge.To);
        return skeleton with { Problem = problem with { Confounded = [.. problem.Confounded, .. untested] } };
    }

    /// <summary>
    /// The links from what makes the cause's noise to what uses it. None may be drawn, or the same dependence would be
    /// counted twice.
    /// </summary>
    private static IEnumerable<Link> Barred(NumberedDag dag, Link edge)
    {
        bool[] makers = dag.Ancestors(edge.From), users = dag.Descendants(edge.To);
        makers[edge.From] = true;
        return from maker in Indices.Where(dag.Count, v => makers[v])
               from user in Indices.Where(dag.Count, v => users[v])
               where !dag[user].Has(maker)
               select new Link(maker, user);
    }

    private static bool IsSuspect(Skeleton skeleton, NoiseScreen screen, Link edge)
    {
        var (problem, scores, dag, _) = skeleton;
        int[] own = dag[edge.From], others = dag[edge.To];
        if (own.Length == 0 || others.Length < 2 || problem.Rules.Requires(edge.From, edge.To)
            || problem.Table.Columns[edge.From] is { IsDiscrete: true } or { Type: ColumnType.ZeroHeavy })
        {
            return false;
        }

        return own.Any(others.Has) || screen.LogPValues(edge.To, others, own).Min() < Math.Log(ScreenLevel);
    }

    private static PreparedColumn NoiseOf(Skeleton skeleton, int variable)
    {
        var table = skeleton.Problem.Table;
        var noise = skeleton.Scores.Transport[variable, skeleton.Start[variable]].Terms.Noise;
        string name = table.Columns[variable].Name;
        var source = new ScreenedColumn($"noise of {name}", ColumnType.Continuous, [], null)
        {
            Role = ColumnRole.Noise,
            Origin = name,
        };
        double[] values = Array.ConvertAll(Indices.Below(table.Rows), row => noise?[row] ?? 0.0);
        return TablePreparation.Added(table, source, values);
    }

    /// <summary>
    /// Gives the effect the cause's noise for its value, and drops the parents that they no longer need.
    /// </summary>
    private static Swapped Swap(ModuleScores scores, Problem problem, NumberedDag dag, Link edge, int noise)
    {
        var modules = scores.Transport;
        var costs = new EdgeCosts(modules);
        int[] present = dag[edge.To], parents = present.Without(edge.From);
        bool[] makers = dag.Ancestors(edge.From);
        double Rough(int[] others) => costs.Typical * (present.Length - 1 - others.Length)
            + scores.Moments.Cost(edge.To, present) - scores.Moments.Cost(edge.To, others.With(noise));
        int[] rough = parents;
        foreach (int shared in dag[edge.From].Keep(v => present.Has(v) && !problem.Rules.Requires(v, edge.To)))
            rough = Rough(rough.Without(shared)) > Rough(rough) - costs.Typical ? rough.Without(shared) : rough;
        if (Rough(rough) < -costs.Typical || rough.Count(v => makers[v]) > MostMakers)
            return new Swapped(edge, parents, 0, false);

        double GainOf(int[] others)
        {
            ModuleFit before = modules[edge.To, present], after = modules[edge.To, others.With(noise)];
            return modules.Gain([before], [after])
                + costs.Of(edge.To, present, before.RowsUsed)
                - costs.Of(edge.To, others.With(edge.From), before.RowsUsed);
        }

        foreach (int shared in dag[edge.From].Keep(v => present.Has(v) && !problem.Rules.Requires(v, edge.To)))
            parents = GainOf(parents.Without(shared)) > GainOf(parents) ? parents.Without(shared) : parents;

        // Noise can also serve as a feature of an interaction, but then the cause's value still adds something.
        int[] swapped = parents.With(noise);
        bool isEnough = parents.Length > 0 && parents.Count(v => makers[v]) <= MostMakers && GainOf(parents) > 0
            && modules.Gain([modules[edge.To, swapped]], [modules[edge.To, swapped.With(edge.From)]]) < SpareGain;
        bool cancelsCurve = dag[edge.From].Any(v => present.Has(v) && !parents.Has(v))
            && modules[edge.From, dag[edge.From]].Terms.Class is not (ModuleClass.Linear or ModuleClass.LinearGaussian)
            && modules.Gain([modules[edge.To, parents.With(edge.From)]], [modules[edge.To, swapped]]) > ClearCurve;
        return new Swapped(edge, parents, isEnough ? GainOf(parents) : 0, cancelsCurve);
    }

    private sealed record Swapped(Link Edge, int[] Parents, double Gain, bool CancelsCurve);
}
