namespace Divot.Graph;

/// <summary>The effect within one level or band of a column.</summary>
public sealed record SubgroupEffect
{
    internal SubgroupEffect()
    {
    }

    /// <summary>The level, or the band as text.</summary>
    public string Level { get; internal init; } = "";

    /// <summary>The effect there; null if its rows cannot tell.</summary>
    public Interval? Total { get; internal init; }

    /// <summary>The rows that it rests on.</summary>
    public int RowsUsed { get; internal init; }
}

/// <summary>
/// How strong a hidden confounder would have to be to explain an effect away. A strength is the share that it explains
/// of what the adjusted columns leave (Cinelli and Hazlett 2020).
/// </summary>
public sealed record Sensitivity
{
    internal Sensitivity()
    {
    }

    /// <summary>The strength, on both the treatment and the outcome, that would bring the estimate to zero.</summary>
    public double RobustnessValue { get; internal init; }

    /// <summary>The strength that would bring the interval's nearer end to zero.</summary>
    public double RobustnessOfInterval { get; internal init; }

    /// <summary>The strongest of the adjusted columns, to compare with.</summary>
    public IReadOnlyList<MeasuredConfounder> Measured { get; internal init; } = [];
}

/// <summary>An adjusted column, as a yardstick for a hidden confounder.</summary>
public sealed record MeasuredConfounder
{
    internal MeasuredConfounder()
    {
    }

    /// <summary>The column.</summary>
    public string Column { get; internal init; } = "";

    /// <summary>Its strength on the treatment.</summary>
    public double OfTreatment { get; internal init; }

    /// <summary>Its strength on the outcome.</summary>
    public double OfOutcome { get; internal init; }

    /// <summary>The estimate, at worst, if a hidden one were as strong; null if none could be.</summary>
    public double? Estimate { get; internal init; }
}

/// <summary>How far a column differs between the treatment's two values, in its standard deviations.</summary>
public sealed record CovariateBalance
{
    internal CovariateBalance()
    {
    }

    /// <summary>The column.</summary>
    public string Column { get; internal init; } = "";

    /// <summary>The difference in the rows as they are.</summary>
    public double Before { get; internal init; }

    /// <summary>The difference under the estimate's weights.</summary>
    public double After { get; internal init; }
}

/// <summary>The rows whose adjusted columns give them about one chance of the treatment's second value.</summary>
public sealed record OverlapBin
{
    internal OverlapBin()
    {
    }

    /// <summary>The middle of the bin.</summary>
    public double Chance { get; internal init; }

    /// <summary>The share of the rows with the first value that lie in it.</summary>
    public double From { get; internal init; }

    /// <summary>The share of those with the second.</summary>
    public double To { get; internal init; }
}
