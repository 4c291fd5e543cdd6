using Divot.Graph.Estimates;
using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.Effects;

/// <summary>How alike the rows at the treatment's two values are, before and after adjustment.</summary>
internal static class Comparability
{
    private const int Bins = 10;

    /// <summary>More rows would not change a histogram.</summary>
    private const int PlottedRows = 10_000;

    /// <summary>Each covariate's difference under the weights of the two estimates; for levels, the largest.</summary>
    public static CovariateBalance[] Balance(Sample sample, Estimated before, Estimated after) =>
    [
        .. from v in sample.Adjusted.Keep(v => v < sample.Table.Named).SortedBy(v => sample.Table.Columns[v].Position)
           let column = sample.Table.Columns[v]
           let features = column.Type == ColumnType.Categorical
               ? sample.Graph.Bases[v].Coordinates
               : sample.Graph.Bases[v].Linear
           where features.Length > 0
           select new CovariateBalance
           {
               Column = column.Name,
               Before = features.Max(feature => Difference(sample, feature, before)),
               After = features.Max(feature => Difference(sample, feature, after)),
           },
    ];

    /// <summary>A dose counts as the nearer of the two values.</summary>
    public static OverlapBin[] Overlap(Sample sample)
    {
        var (values, doses) = (sample.Question.Values, sample.Doses);
        bool IsTo(int row) => Math.Abs(doses[row] - values[1]) < Math.Abs(doses[row] - values[0]);
        var frame =
            sample.Frame.Keeping(row => !sample.HasLevels || doses[row] == values[0] || doses[row] == values[1]);
        frame = frame with { Rows = frame.Rows.AtMost(PlottedRows) };
        int treated = frame.Rows.Count(IsTo);
        if (treated == 0 || treated == frame.Rows.Length)
            return [];

        // Chances from fits without each row would part two arms that are alike, since each leans from its own row.
        using var scope = Workspace.Enter();
        var marks = ColumnBlock.Of([Array.ConvertAll(frame.Rows, row => IsTo(row) ? 1f : 0)], null);
        double[][] chances =
            OrderedLogit.Fit(marks, sample.Covariates, frame.Rows).Law.Probabilities(sample.Covariates, doses.Length);
        int BinOf(int row) => Math.Min(Bins - 1, (int)(chances[row][1] * Bins));
        var counts = frame.Rows.CountBy(row => (BinOf(row), IsTo(row))).ToDictionary();
        return Array.ConvertAll(Indices.Below(Bins), bin => new OverlapBin
        {
            Chance = (bin + 0.5) / Bins,
            From = counts.GetValueOrDefault((bin, false)) / (double)(frame.Rows.Length - treated),
            To = counts.GetValueOrDefault((bin, true)) / (double)treated,
        });
    }

    private static double Difference(Sample sample, float[] feature, Estimated contrast)
    {
        int[] rows = sample.Frame.Rows;
        double mean = rows.Average(row => feature[row]);
        double squares = rows.Average(row => Math.Pow(feature[row] - mean, 2));
        return squares > 0
            ? Math.Abs(rows.Sum(row => contrast.Weights[row] * (feature[row] - mean))) / Math.Sqrt(squares)
            : 0;
    }
}
