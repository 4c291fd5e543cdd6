using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Fitting;

/// <summary>One way to turn a variable into noise, with what it costs. It lives in the <see cref="Workspace"/>.</summary>
internal sealed class Mechanism
{
    /// <param name="kind">The class of mechanism.</param>
    /// <param name="mean">The fitted mean of the variable, or of its warp.</param>
    /// <param name="logScale">Each row's log noise scale, if that depends on the parents.</param>
    /// <param name="charge">The price of the mechanism's freedom, in nats for all rows together.</param>
    public Mechanism(ModuleClass kind, MeanFit mean, ColumnBlock? logScale, double charge)
    {
        Mean = mean;
        LogScale = logScale;
        Charge = charge;
        var noise = mean.Residuals;
        if (logScale is { } scale)
        {
            noise = ColumnBlock.Take(scale.Rows);
            ColumnKernels.Exp(scale, -1, noise);
            ColumnKernels.Multiply(noise, mean.Residuals, noise);
            MeanLogVolume = ColumnKernels.Mean(scale);
        }

        if (mean.WarpVolume is { } warp)
            MeanLogVolume += ColumnKernels.Mean(warp);
        Noise = new NoiseEntropy(noise);
        Class = kind == ModuleClass.Linear && Noise.IsGaussian ? ModuleClass.LinearGaussian : kind;
    }

    public ModuleClass Class { get; }

    public MeanFit Mean { get; }

    public ColumnBlock? LogScale { get; }

    public double Charge { get; }

    public NoiseEntropy Noise { get; }

    public double MeanLogVolume { get; }

    public double Score => Noise.Entropy + MeanLogVolume + Charge / Noise.Order.Length;

    public static Mechanism Better(Mechanism first, Mechanism? second) => second?.Score < first.Score ? second : first;

    /// <summary>Each row's negative log density of the variable, without the charge.</summary>
    public ColumnBlock RowLosses()
    {
        var losses = Noise.RowLosses();
        if (LogScale is { } scale)
            MatrixKernels.AddCombination(scale, [1], losses);
        if (Mean.WarpVolume is { } warp)
            MatrixKernels.AddCombination(warp, [1], losses);
        return losses;
    }
}
