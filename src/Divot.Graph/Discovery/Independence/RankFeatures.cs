using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Independence;

/// <summary>
/// Uncorrelated, standardised features of one column that depend on its ranks alone. Missing rows hold zero.
/// </summary>
internal sealed class RankFeatures
{
    /// <summary>Four polynomials of the rank see a trend, a bend, a wave and a change of spread.</summary>
    private const int TestedDegree = 4;

    /// <summary>
    /// Conditioning must remove more than is tested, or what is left of a common cause would pass for a link.
    /// </summary>
    private const int ConditioningDegree = 7;

    /// <summary>
    /// Rarer levels are pooled, since each costs the test a degree of freedom for every feature of the other column.
    /// </summary>
    private const int TestedLevels = 6;

    /// <summary>Rarer levels are pooled in conditioning.</summary>
    private const int ConditioningLevels = 40;

    /// <summary>Rows for each feature, below which the features are fewer.</summary>
    private const int RowsPerFeature = 25;

    public RankFeatures(PreparedColumn column, int[]? observed)
    {
        using var scope = Workspace.Enter();
        var values = ColumnBlock.Of([column.Values], observed);
        int affordable = 1 + values.Rows / RowsPerFeature;
        bool categorical = column.Type == ColumnType.Categorical;
        var features = categorical
            ? Indicators(values, Math.Min(ConditioningLevels, 2 * affordable))
            : Polynomials(values, Math.Min(ConditioningDegree, affordable + 1));
        Conditioning = Orthonormalize(features, observed, column.Values.Length);
        Tested = Conditioning[..Math.Min(
            Conditioning.Length, categorical ? TestedLevels : Math.Min(TestedDegree, affordable))];
    }

    /// <summary>The features whose covariances are tested. The first carries the trend.</summary>
    public float[][] Tested { get; }

    /// <summary>The features that are regressed out when the column is conditioned on.</summary>
    public float[][] Conditioning { get; }

    private static ColumnBlock Indicators(ColumnBlock codes, int levels)
    {
        var block = ColumnBlock.Take(codes.Rows, levels);
        for (int level = 0; level < levels; level++)
        {
            for (int i = 0; i < codes.Rows; i++)
                block[level][i] = codes.Values[i] == level ? 1 : 0;
        }

        return block;
    }

    /// <summary>Chebyshev polynomials of the mid-rank, then the normal score, which follows the tails.</summary>
    private static ColumnBlock Polynomials(ColumnBlock column, int degree)
    {
        int count = column.Rows;
        ColumnBlock block = ColumnBlock.Take(count, degree + 1), shares = Ranks.Shares(column);
        ColumnKernels.Affine(shares, 2, -1, block.Column(0));
        Ranks.NormalScores(shares).Values.CopyTo(block[degree]);
        var ranks = block[0];
        for (int power = 1; power < degree; power++)
        {
            Span<float> next = block[power], last = block[power - 1], before = block[Math.Max(0, power - 2)];
            for (int i = 0; i < count; i++)
                next[i] = 2 * ranks[i] * last[i] - (power == 1 ? 1 : before[i]);
        }

        return block;
    }

    /// <summary>
    /// What the earlier features leave of each. They may leave nothing, if a column has few values.
    /// </summary>
    private static float[][] Orthonormalize(ColumnBlock block, int[]? observed, int tableRows)
    {
        const double LeastNewDeviation = 1e-3;
        var kept = new List<float[]>();
        for (int column = 0; column < block.Columns && block.Rows > 1; column++)
        {
            var feature = block.Column(column);
            LeastSquares.RemoveInPlace(block.Slice(0, kept.Count), feature);
            if (ColumnKernels.Standardize(feature, block.Column(kept.Count)) > LeastNewDeviation)
                kept.Add(block.Scatter(kept.Count, observed, tableRows));
        }

        return [.. kept];
    }
}
