namespace Divot.Graph;

/// <summary>
/// One share of the stability runs of an analysis, to be joined with the others by <c>CausalDiscovery.Merge</c>.
/// </summary>
public sealed class StabilityShard
{
    internal StabilityShard()
    {
    }

    /// <summary>Which share this is, from 1 to <see cref="Count"/>.</summary>
    public int Index { get; internal init; }

    /// <summary>The number of shares.</summary>
    public int Count { get; internal init; }

    /// <summary>The number of half-samples in all shares together.</summary>
    internal int Replicates { get; init; }

    /// <summary>A hash of the analysed columns' names, types and values.</summary>
    internal string Fingerprint { get; init; } = "";

    /// <summary>Every setting that can change the result, by name.</summary>
    internal IReadOnlyDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    /// <summary>The analysis of the whole table, without stability figures.</summary>
    internal DiscoveryResult Result { get; init; } = new();

    /// <summary>The half-samples of this share.</summary>
    internal IReadOnlyList<StabilityRun> Runs { get; init; } = [];
}

/// <summary>The graph found on one half-sample.</summary>
/// <param name="Replicate">The half-sample's number, from zero.</param>
/// <param name="Edges">Its directed edges.</param>
/// <param name="HiddenCauses">Its hidden causes.</param>
internal sealed record StabilityRun(int Replicate, IReadOnlyList<GraphEdge> Edges,
    IReadOnlyList<HiddenCause> HiddenCauses);
