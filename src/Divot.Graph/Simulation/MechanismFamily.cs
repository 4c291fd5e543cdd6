namespace Divot.Graph;

/// <summary>How a simulated variable follows from its parents and its noise.</summary>
public enum MechanismFamily
{
    /// <summary>A weighted sum of the parents, plus noise.</summary>
    Linear,

    /// <summary>A smooth random curve of each parent, plus noise.</summary>
    Additive,

    /// <summary>A smooth random function of all the parents together, plus noise.</summary>
    Joint,

    /// <summary>As <see cref="Additive"/>, with a noise scale that depends on the parents.</summary>
    Heteroscedastic,

    /// <summary>A random network that takes the parents and the noise as inputs.</summary>
    Neural,

    /// <summary>As <see cref="Additive"/>, followed by a monotone warp.</summary>
    PostNonlinear,

    /// <summary>One of the others, drawn for each variable.</summary>
    Mixed,
}
