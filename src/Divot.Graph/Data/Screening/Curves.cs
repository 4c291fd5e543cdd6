using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Screening;

/// <summary>Finds columns that are a logarithm, a power or a quadratic function of one other.</summary>
internal static class Curves
{
    /// <summary>Enough rows to see whether one column moves smoothly along another.</summary>
    private const int Rows = 200;

    /// <summary>Along its source, a function's steps are less than this share of those in a random order.</summary>
    private const double MostRoughness = 0.2;

    /// <summary>The smoothest few sources are tried, which bounds the work where all columns are alike.</summary>
    private const int SourcesTried = 3;

    /// <summary>A parabola with a higher correlation is the slight bend of an instrument, and no square.</summary>
    private const double Straight = 0.99;

    private static readonly FormulaKind[] Kinds =
    [
        FormulaKind.Sum, FormulaKind.Product, FormulaKind.Logarithm, FormulaKind.LogarithmOfOneMore,
        FormulaKind.Exponential, FormulaKind.Quadratic,
    ];

    public static void Find(Derivations ledger, Workers workers)
    {
        var columns = ledger.ByShape.FindAll(column =>
            column.Source.Type is not (ColumnType.Binary or ColumnType.Categorical));
        var ranks = workers.Map(columns.Count, i => new Ranks(columns[i]));
        var found = workers.Map(columns.Count, i => Indices.Below(columns.Count).Without(i)
            .Select(j => (Source: columns[j], Roughness: ranks[i].RoughnessAlong(ranks[j])))
            .Where(pair => pair.Roughness < MostRoughness)
            .OrderBy(pair => pair.Roughness)
            .Take(SourcesTried)
            .Select(pair => Readings(columns[i], pair.Source))
            .Where(readings => readings.Length > 0)
            .ToArray());
        foreach (var readings in found.SelectMany(ofColumn => ofColumn))
        {
            if (Array.TrueForAll(readings[0].Members, ledger.IsKept))
                ledger.Settle(readings);
        }
    }

    /// <summary>None for a straight line, which the searches for sums find.</summary>
    private static Derivation[] Readings(ScaledColumn a, ScaledColumn b)
    {
        Formula? Best(ScaledColumn column, ScaledColumn source) => Formula.Best(Kinds
            .Where(kind => kind != FormulaKind.Quadratic || IsBent(column, source))
            .Select(kind => kind == FormulaKind.Sum
                ? FormulaFit.Of(kind, column, [source])
                : FormulaCheck.Of(kind, column, [source], [])));
        if (Best(a, b) is not { IsStraight: false } forward)
            return [];
        return Formula.Ranked(Best(b, a) is { } backward ? [forward, backward] : [forward]);
    }

    private static bool IsBent(ScaledColumn a, ScaledColumn b)
    {
        int[] rows = EvenSample.Of(ScaledColumn.CompleteRows([a, b]), Rows);
        return Math.Abs(Correlation.Pearson(rows.Select(row => a[row]), rows.Select(row => b[row]))) < Straight;
    }

    /// <summary>A column's ranks in a sample of the rows.</summary>
    private sealed class Ranks
    {
        private readonly int[] _order;
        private readonly float[] _ranks;

        /// <summary>The mean distance between the ranks of two rows.</summary>
        private readonly double _usualStep;

        public Ranks(ScaledColumn column)
        {
            double[] values = Array.ConvertAll(EvenSample.Of(column.Length, Rows), row => column.Source.Values[row]);
            var runs = new ValueRuns(values);
            (_order, _ranks) = (runs.Order, runs.ByRow(run => run, float.NaN));
            double below = 0;
            for (int run = 0; run < runs.Count; run++)
            {
                below += runs.Size(run);
                _usualStep += 2 * below * (_order.Length - below) / _order.Length / _order.Length;
            }
        }

        public double RoughnessAlong(Ranks source)
        {
            float sum = 0, last = float.NaN, most = (float)(MostRoughness * _usualStep * source._order.Length);
            int steps = 0;
            foreach (int place in source._order)
            {
                float step = Math.Abs(_ranks[place] - last);
                last = float.IsNaN(_ranks[place]) ? last : _ranks[place];
                if (float.IsNaN(step))
                    continue;
                (sum, steps) = (sum + step, steps + 1);
                if (sum >= most)
                    return double.PositiveInfinity;
            }

            return sum / steps / _usualStep;
        }
    }
}
