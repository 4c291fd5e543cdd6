using Divot.Graph.Diagnostics;

namespace Divot.Graph.Export;

/// <summary>A hidden cause, as every output describes it.</summary>
internal static class HiddenCauseWords
{
    public static string Kind(this HiddenCause cause) => cause switch
    {
        { Levels: { } levels } => Wording.Invariant($"{levels} kinds of row"),
        { Effects.Count: 2 } => "shared by two",
        _ => "a quantity",
    };
}
