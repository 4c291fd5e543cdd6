using Divot.Graph.Numerics;

namespace Divot.Graph.Regression;

/// <summary>
/// Functions of a fitted mean. Noise often grows with the mean, which no sum of one function for each parent can
/// follow.
/// </summary>
internal static class MeanFeatures
{
    public const int Count = 4;

    /// <summary>The mean levels off beyond this many deviations, so that no outlier rules the features.</summary>
    private const float Reach = 3;

    /// <summary>
    /// Distances from the ends of the mean's range start at this share of it, which keeps their logarithms finite.
    /// </summary>
    private const double EndMargin = 0.02;

    public static void AddTo(Design design, ColumnBlock values, FittedFunction mean)
    {
        var features = Reserve(design);
        var units = Standardization.Fit(values, features[0]);
        ColumnKernels.SoftStep(features[0], 0, Reach, features[0]);
        var (low, high) = ColumnKernels.Range(features[0]);
        Derive(features, low, high);
        var featureUnits = Array.ConvertAll(features, feature => Standardization.Fit(feature, feature));

        design.Record((other, parents) =>
        {
            var again = Reserve(other);
            var means = mean.At(parents, other.Rows);
            units.ApplyInPlace(means);
            ColumnKernels.SoftStep(means, 0, Reach, again[0]);
            foreach (ref float value in again[0].Values)
                value = Math.Clamp(value, low, high);
            Derive(again, low, high);
            for (int i = 0; i < Count; i++)
                featureUnits[i].ApplyInPlace(again[i]);
        });
    }

    private static ColumnBlock[] Reserve(Design design)
    {
        int group = design.NewGroup();
        var features = new ColumnBlock[Count];
        for (int i = 0; i < Count; i++)
            features[i] = design.Add(group, 1);
        return features;
    }

    /// <summary>
    /// From the first feature, its square and its log-distances from both ends: noise in proportion to the mean plunges
    /// at one.
    /// </summary>
    private static void Derive(ColumnBlock[] features, float low, float high)
    {
        double margin = EndMargin * (high - low) + 1e-6;
        ColumnKernels.Multiply(features[0], features[0], features[1]);
        ColumnKernels.Affine(features[0], 1, margin - low, features[2]);
        ColumnKernels.Affine(features[0], -1, margin + high, features[3]);
        ColumnKernels.Log(features[2], features[2]);
        ColumnKernels.Log(features[3], features[3]);
    }
}
