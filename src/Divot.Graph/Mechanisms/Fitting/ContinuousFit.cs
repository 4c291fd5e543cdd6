using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Numerics;

namespace Divot.Graph.Fitting;

/// <summary>
/// One way to turn a variable into noise, with what it costs. It lives in the <see cref="Workspace"/>.
/// </summary>
internal sealed class ContinuousFit
{
    /// <param name="kind">The class of mechanism.</param>
    /// <param name="mean">The fitted mean of the variable, or of its warp.</param>
    /// <param name="scale">The noise's scale, if that depends on the parents.</param>
    /// <param name="charge">The price of the mechanism's freedom, in nats for all rows together.</param>
    public ContinuousFit(ModuleClass kind, MeanFit mean, ScaleFit? scale, double charge)
    {
        Mean = mean;
        Scale = scale;
        Charge = charge;
        var noise = mean.Residuals;
        if (scale is not null)
        {
            noise = ColumnBlock.Take(noise.Rows);
            ColumnKernels.Exp(scale.LogScale, -1, noise);
            ColumnKernels.Multiply(noise, mean.Residuals, noise);
            MeanLogVolume = ColumnKernels.Mean(scale.LogScale);
        }

        if (mean.Warp?.LogVolume is { } warp)
            MeanLogVolume += ColumnKernels.Mean(warp);
        Noise = new NoiseEntropy(noise);
        Class = kind == ModuleClass.Linear && Noise.IsGaussian ? ModuleClass.LinearGaussian : kind;
    }

    public ModuleClass Class { get; }

    public MeanFit Mean { get; }

    public ScaleFit? Scale { get; }

    public double Charge { get; }

    public NoiseEntropy Noise { get; }

    public double MeanLogVolume { get; }

    public double Score => Noise.Entropy + MeanLogVolume + Charge / Noise.Order.Length;

    public static ContinuousFit Better(ContinuousFit first, ContinuousFit? second) =>
        second?.Score < first.Score ? second : first;

    /// <summary>The fit, copied out of scratch memory.</summary>
    public ContinuousLaw ToLaw()
    {
        bool isLinear = Class is ModuleClass.Linear or ModuleClass.LinearGaussian;
        return new ContinuousLaw(Mean.Function, isLinear, Scale?.Function, Mean.Warp?.Map, Noise.ToLaw());
    }

    /// <summary>Each row's negative log density of the variable, without the charge.</summary>
    public ColumnBlock RowLosses()
    {
        var losses = Noise.RowLosses();
        if (Scale?.LogScale is { } scale)
            MatrixKernels.AddCombination(scale, [1], losses);
        if (Mean.Warp?.LogVolume is { } warp)
            MatrixKernels.AddCombination(warp, [1], losses);
        return losses;
    }
}
