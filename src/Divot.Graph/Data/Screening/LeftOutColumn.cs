namespace Divot.Graph;

/// <summary>A column that takes no part in the analysis.</summary>
public sealed record LeftOutColumn
{
    internal const string NotSelected = "it was not selected";

    internal LeftOutColumn()
    {
    }

    /// <summary>The column's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Why it was left out, in words.</summary>
    public string Reason { get; internal init; } = "";
}
