using System.Numerics;
using Divot.Graph.Constraints;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;

namespace Divot.Graph.Significance;

/// <summary>
/// Weighs every linear Gaussian graph of a few variables by its fit, summing exactly over their causal orders (Koivisto
/// 2006). Sets of variables are bit masks, and weights are logarithms.
/// </summary>
internal sealed class GraphAverage
{
    /// <summary>Each further variable doubles the time and the memory.</summary>
    public const int MaxVariables = 16;

    /// <summary>Parents leave at least this share of a variance, so that an exact relation has a finite fit.</summary>
    private const double LeastVariance = 1e-9;

    /// <summary>A weight this many nats below another adds nothing to it.</summary>
    private const double Negligible = 20;

    private readonly int _count;
    private readonly int _rows;
    private readonly double _edgeCost;

    /// <summary>For each variable, the weight of each set as its parents.</summary>
    private readonly double[][] _weights;

    private GraphAverage(int count, int rows, double edgeCost)
    {
        (_count, _rows, _edgeCost) = (count, rows, edgeCost);
        _weights = Array.ConvertAll(Indices.Below(count), _ => NoWeights());
    }

    /// <summary>The share of all the weight that lies on graphs with an edge.</summary>
    /// <param name="covariance">The variables' covariances, row by row.</param>
    /// <param name="count">The number of variables.</param>
    /// <param name="rows">The rows behind the covariances.</param>
    /// <param name="edgeCost">The nats that a graph pays for each edge.</param>
    /// <param name="rules">Graphs that break these have no weight.</param>
    public static Func<Link, double> EdgeShares(
        double[] covariance, int count, int rows, double edgeCost, EdgeRules rules)
    {
        var average = new GraphAverage(count, rows, edgeCost);
        average.Weigh(0, 0, [covariance, .. Indices.Below(count).Select(_ => new double[covariance.Length])]);
        average.Obey(rules);
        double[][] shares = average.ParentShares();
        return edge => Math.Min(1, shares[edge.To][edge.From]);
    }

    private static bool Has(int set, int variable) => (set >> variable & 1) == 1;

    private static double Sum(double a, double b)
    {
        var (low, high) = a < b ? (a, b) : (b, a);
        return low > high - Negligible ? high + Math.Log(1 + Math.Exp(low - high)) : high;
    }

    private double[] NoWeights()
    {
        var weights = new double[1 << _count];
        Array.Fill(weights, double.NegativeInfinity);
        return weights;
    }

    /// <summary>Weighs a set as each other variable's parents, and then its extensions.</summary>
    /// <param name="set">The set.</param>
    /// <param name="next">The first variable that may extend it.</param>
    /// <param name="left">By a set's size, the covariances that it leaves. Larger sizes are overwritten.</param>
    private void Weigh(int set, int next, double[][] left)
    {
        int size = BitOperations.PopCount((uint)set);
        double[] own = left[size];
        double Variance(int v) => Math.Max(LeastVariance, own[v * _count + v]);
        for (int v = 0; v < _count; v++)
        {
            if (!Has(set, v))
                _weights[v][set] = -_rows * Math.Log(Variance(v)) / 2 - size * _edgeCost;
        }

        for (int added = next; added < _count; added++)
        {
            for (int a = 0; a < _count; a++)
            {
                double slope = own[a * _count + added] / Variance(added);
                for (int b = 0; b < _count; b++)
                    left[size + 1][a * _count + b] = own[a * _count + b] - slope * own[added * _count + b];
            }

            Weigh(set | 1 << added, added + 1, left);
        }
    }

    private void Obey(EdgeRules rules)
    {
        int SetOf(Func<int, bool> keep) => Indices.Where(_count, keep).Sum(v => 1 << v);
        for (int child = 0; child < _count; child++)
        {
            int allowed = SetOf(v => rules.Allows(v, child)), required = SetOf(v => rules.Requires(v, child));
            for (int set = 0; set < 1 << _count; set++)
            {
                if ((set & ~allowed) != 0 || (required & ~set) != 0)
                    _weights[child][set] = double.NegativeInfinity;
            }
        }
    }

    private double[][] ParentShares()
    {
        // The weight of each variable after a set; of a set's orders at the start; and of the others' orders after it.
        double[][] after = Array.ConvertAll(_weights, weights => SummedInPlace([.. weights], overSubsets: true));
        double[] heads = NoWeights(), tails = NoWeights();
        int all = heads.Length - 1;
        heads[0] = tails[all] = 0;
        for (int set = 1; set <= all; set++)
        {
            for (int v = 0; v < _count; v++)
            {
                if (!Has(set, v))
                    continue;

                int before = set ^ 1 << v, rest = all ^ set;
                heads[set] = Sum(heads[set], heads[before] + after[v][before]);
                tails[rest] = Sum(tails[rest], after[v][rest] + tails[rest | 1 << v]);
            }
        }

        return Array.ConvertAll(Indices.Below(_count), child => SharesOf(child, heads, tails));
    }

    private double[] SharesOf(int child, double[] heads, double[] tails)
    {
        double[] others = NoWeights(), shares = new double[_count];
        for (int set = 0; set < others.Length; set++)
        {
            if (!Has(set, child))
                others[set] = heads[set] + tails[set | 1 << child];
        }

        SummedInPlace(others, overSubsets: false);
        for (int set = 0; set < others.Length; set++)
        {
            double share = Math.Exp(_weights[child][set] + others[set] - heads[^1]);
            for (int v = 0; share > 0 && v < _count; v++)
                shares[v] += Has(set, v) ? share : 0;
        }

        return shares;
    }

    /// <summary>Gives each set the summed weight of its subsets, or else of the sets that hold it.</summary>
    private double[] SummedInPlace(double[] weights, bool overSubsets)
    {
        for (int v = 0; v < _count; v++)
        {
            for (int set = 0; set < weights.Length; set++)
            {
                if (Has(set, v) == overSubsets)
                    weights[set] = Sum(weights[set], weights[set ^ 1 << v]);
            }
        }

        return weights;
    }
}
