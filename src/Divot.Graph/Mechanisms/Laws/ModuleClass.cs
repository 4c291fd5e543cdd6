namespace Divot.Graph;

/// <summary>The kind of mechanism that fitted a module best.</summary>
public enum ModuleClass
{
    /// <summary>No parents: the variable is its own noise.</summary>
    Root,

    /// <summary>A linear function plus Gaussian noise. Such a module alone says nothing about direction.</summary>
    LinearGaussian,

    /// <summary>A linear function plus noise that is not Gaussian.</summary>
    Linear,

    /// <summary>A smooth function, with interactions where they help, plus noise.</summary>
    Nonlinear,

    /// <summary>A smooth function plus noise whose scale depends on the parents.</summary>
    LocationScale,

    /// <summary>One of the above after a monotone warp of the variable.</summary>
    PostNonlinear,

    /// <summary>A model of each level's probability.</summary>
    Discrete,

    /// <summary>A model of whether the value is on the pile, and another of the value where it is not.</summary>
    TwoPart,

    /// <summary>Scored by the paper's measure or by a custom score, which name no class.</summary>
    Other,
}
