namespace Divot.Graph;

/// <summary>The front door: from a table to a causal graph.</summary>
public static class CausalDiscovery
{
    /// <summary>Finds the skeleton, orients it, and tests every direction.</summary>
    public static DiscoveryResult Discover(Table table, DiscoveryOptions? options = null, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>Orients a given skeleton.</summary>
    public static DiscoveryResult Orient(Table table, CausalGraph skeleton, DiscoveryOptions? options = null, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>Finds the skeleton.</summary>
    public static SkeletonResult FindSkeleton(Table table, DiscoveryOptions? options = null, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>Orients the two usable columns of a table.</summary>
    public static PairResult OrientPair(Table table, DiscoveryOptions? options = null, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>Tests a drawn graph.</summary>
    public static CheckResult Check(Table table, CausalGraph graph, DiscoveryOptions? options = null, IProgress<DiscoveryProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}
