using Divot.Graph.Graphs;
using Divot.Graph.Independence;
using Divot.Graph.Indexing;

namespace Divot.Graph.Confidence;

/// <summary>
/// Tells where a hidden cause cannot be all there is to an arrow. If a and b only shared one, a would be a collider
/// between b and whatever else points into a, and those two would be independent. So a cause of a that is not linked to
/// b, and yet shows in it, must act through a. This is the rule for visible edges in FCI.
/// </summary>
internal static class Confounding
{
    /// <summary>The causes of a that are tried for each edge.</summary>
    private const int WitnessesTried = 3;

    /// <summary>
    /// For each of the winner's edges, whether the data rules out a hidden cause as its whole explanation.
    /// </summary>
    public static bool[] RuledOut(Findings findings)
    {
        var (table, _, options, workers, _) = findings.Graph.Problem;
        var (dag, _, edges, _) = findings.Graph.Best;
        HashSet<Link> decided = [.. edges.Where(edge => findings.Verdicts.GetValueOrDefault(edge)?.Reason is null)];
        var tester = new Lazy<IDependenceTester>(() => new GcmTester(table, workers.Nested()));
        return workers.Map(edges.Count, i =>
        {
            var (cause, effect) = edges[i];
            if (!decided.Contains(edges[i]) || Math.Max(cause, effect) >= table.Observed)
                return false;

            int[] given = table.HeldFixed(effect, dag[effect].Without(cause));
            int[] witnesses = dag[cause]
                .Keep(v => v < table.Named && decided.Contains(new Link(v, cause)) && !dag[effect].Has(v))
                .AtMost(WitnessesTried);
            return witnesses.Any(v =>
                tester.Value.LogPValue(v, effect, given) < Math.Log(options.Alpha / witnesses.Length));
        });
    }
}
