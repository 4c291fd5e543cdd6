namespace Divot.Graph.Export;

/// <summary>What a revision changed and why, as every output says it.</summary>
internal static class ChangeWords
{
    public static string What(this EdgeChange change) => change.Kind switch
    {
        EdgeChangeKind.Added => "added",
        EdgeChangeKind.Removed => "removed",
        EdgeChangeKind.Reversed => "reversed",
        EdgeChangeKind.Settled => change.Reason == EdgeChangeReason.Knowledge ? "confirmed" : "now decided",
        _ => "no longer decided",
    };

    public static string Why(this EdgeChange change) => (change.Reason, change.Kind) switch
    {
        (EdgeChangeReason.Knowledge, _) => "your knowledge",
        (EdgeChangeReason.Cycle, _) => "the other way would close a cycle",
        (_, EdgeChangeKind.Reversed) => "given your knowledge, the evidence favours this way",
        (_, EdgeChangeKind.Settled) => "given your knowledge, the other way fits clearly worse",
        _ => "given your knowledge, the evidence is less clear",
    };
}
