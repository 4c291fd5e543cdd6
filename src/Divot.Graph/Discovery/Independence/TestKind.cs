namespace Divot.Graph;

/// <summary>The built-in conditional-independence tests.</summary>
public enum TestKind
{
    /// <summary>
    /// A generalised covariance test on rank features: nonlinear, linear in the rows, for every column type.
    /// </summary>
    Gcm,

    /// <summary>Partial correlation with Fisher's z: for linear data.</summary>
    FisherZ,

    /// <summary>Partial rank correlation: for monotone data.</summary>
    Spearman,

    /// <summary>The kernel conditional-independence test: for small tables.</summary>
    Kci,
}
