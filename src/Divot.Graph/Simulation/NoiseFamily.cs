namespace Divot.Graph;

/// <summary>The distribution of a simulated variable's noise.</summary>
public enum NoiseFamily
{
    /// <summary>Normal.</summary>
    Gaussian,

    /// <summary>Uniform.</summary>
    Uniform,

    /// <summary>Laplace.</summary>
    Laplace,

    /// <summary>Exponential, which is skewed.</summary>
    Exponential,

    /// <summary>Student's t with five degrees of freedom, which has heavy tails.</summary>
    StudentT,

    /// <summary>One of the others, drawn for each variable.</summary>
    Mixed,
}
