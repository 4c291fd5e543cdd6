using Divot.Graph.Numerics;

namespace Divot.Graph.Regression;

/// <summary>The features of a categorical parent: an indicator for each level, commonest first.</summary>
internal sealed class LevelBasisMap : BasisMap
{
    /// <summary>Rarer levels are pooled.</summary>
    private const int MaxLevels = 60;

    /// <summary>The levels that count in distances between rows.</summary>
    private const int DistanceLevels = 6;

    /// <summary>The levels with an unpenalised effect. The others are shrunk together, as a random effect.</summary>
    private const int FreeLevels = 4;

    /// <summary>Puts two levels about as far apart as two rows of a standardised column.</summary>
    private const double Height = 1.5;

    private readonly double[] _shares;

    public LevelBasisMap(ColumnBlock codes)
    {
        int levels = 1;
        foreach (float code in codes.Rows < 2 ? [] : codes.Values)
            levels = Math.Min(MaxLevels, Math.Max(levels, (int)code + 1));
        _shares = new double[levels];
        for (int level = 0; level < levels && codes.Rows > 0; level++)
            _shares[level] = ColumnKernels.Mean(Indicator(codes, level));
        Roughness = [.. Enumerable.Repeat(1.0, Math.Max(0, levels - 1 - FreeLevels))];
    }

    protected override ParentBasis Features(ColumnBlock values, Func<ColumnBlock, float[]> keep)
    {
        int levels = _shares.Length, free = Math.Min(levels - 1, FreeLevels);
        var indicators = new float[levels][];
        for (int level = 0; level < levels; level++)
            indicators[level] = keep(CentredIndicator(values, level, _shares[level], Height));
        return new ParentBasis(
            this, indicators[..free], indicators[free..^1], indicators[..Math.Min(levels, DistanceLevels)]);
    }
}
