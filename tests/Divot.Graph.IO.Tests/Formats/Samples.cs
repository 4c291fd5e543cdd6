namespace Divot.Graph.IO.Tests.Formats;

/// <summary>Graphs and results that the tests of several formats share.</summary>
internal static class Samples
{
    public static readonly string[] AwkwardNames =
    [
        "6/4.5", "dose[mg]", "a \"b\"", "node", "温度", "=1+1", "<b>", "a b", "a_b", "a;b", "a,b", "a|b", "a:b", @"back\",
        @"a\nb", "&amp;", "%fat", "# c", "'=x", "-1",
        "@x", "end", "graph", "cause", "effect", "0", "1", "a -> b", "{x}", "`*x*`", "direction LR",
        "</script><img src=x onerror=alert(1)>", "<!--", "😀", "שלום", "#35;", "$$x$$",
    ];

    /// <summary>Names that not every outside program shows as they are.</summary>
    public static readonly string[] UnprintableNames =
        [" padded ", " ", "two\nlines", "tab\there", "\r", "bell\a", "\uFEFFmark", "line\u2028break"];

    public static readonly GraphFormat[] Readable =
        [.. Enum.GetValues<GraphFormat>().Where(format => format is < GraphFormat.Mermaid or GraphFormat.Gml)];

    private static readonly Lazy<Table> LazyTable = new(() =>
        Simulator.Simulate(new()
        {
            Variables = 8,
            Rows = 300,
            Seed = 3,
            DiscreteShare = 0.25,
            MissingShare = 0.02,
            MeanDegree = 2.5,
        }).Table);

    private static readonly Lazy<DiscoveryResult> LazyDiscovered = new(() => CausalDiscovery.Discover(Table, Options));

    public static DiscoveryOptions Options { get; } = new() { Stability = 2, Top = 3, Bootstrap = 199 };

    public static Table Table => LazyTable.Value;

    /// <summary>What the engine finds in a small mixed table.</summary>
    public static DiscoveryResult Discovered => LazyDiscovered.Value;

    /// <summary>
    /// A chain over the awkward names, whose edges are in turn decided, undecided, fixed by knowledge and poorly
    /// fitting.
    /// </summary>
    public static DiscoveryResult Awkward { get; } = new()
    {
        Variables = AwkwardNames,
        Edges =
        [
            .. AwkwardNames.Skip(1).Select((name, i) => new CausalEdge
            {
                Cause = AwkwardNames[i],
                Effect = name,
                Decided = i % 4 != 1,
                FixedByKnowledge = i % 4 == 2,
                PoorFit = i % 4 == 3,
                PValue = i % 4 == 2 ? null : 0.25,
                Strength = 0.5,
                Shape = EdgeShape.NonMonotone,
                Plots = new(
                    new EdgeEvidence(
                        $"{name} = N",
                        [0, 1],
                        [1, 0],
                        [0, 1],
                        [1, 0],
                        [name, name],
                        null,
                        new([0, 1], [1, 2]),
                        new([0, 1], [2, 1]),
                        new(() => null))),
            }),
        ],
        Modules = [.. AwkwardNames.Select(name => new ModuleSummary { Variable = name, Parents = [name] })],
        Data = new() { LeftOut = [.. AwkwardNames.Select(name => new LeftOutColumn { Name = name, Reason = name })] },
        Warnings = AwkwardNames,
    };

    public static CausalGraph RandomGraph(Random random, string[] names, bool mixed)
    {
        string[] pool = [.. names];
        random.Shuffle(pool);
        string[] variables = pool[..random.Next(1, 7)];
        var pairs = variables.SelectMany((from, i) =>
            variables.Skip(i + 1).Select(to => new GraphEdge(from, to, !mixed || random.Next(3) > 0)));
        return new(variables.Reverse(), pairs.Where(_ => random.Next(2) == 0));
    }

    public static string Text(CausalGraph graph, GraphFormat format) => Written(graph, format).Text;

    public static string Text(DiscoveryResult result, GraphFormat format) => Written(result, format).Text;

    public static (string Text, IReadOnlyList<string> Warnings) Written(CausalGraph graph, GraphFormat format) =>
        Capture(writer => GraphFile.Write(graph, format, writer));

    public static (string Text, IReadOnlyList<string> Warnings) Written(DiscoveryResult result, GraphFormat format) =>
        Capture(writer => GraphFile.Write(result, format, writer));

    /// <summary>The edges as "a>b b-c", in an order that does not depend on the file's.</summary>
    public static string Edges(CausalGraph graph) => string.Join(' ', graph.Edges
        .Select(edge =>
            edge.Directed
                ? $"{edge.From}>{edge.To}"
                : string.Join('-', new[] { edge.From, edge.To }.Order(StringComparer.Ordinal)))
        .Order(StringComparer.Ordinal));

    private static (string, IReadOnlyList<string>) Capture(Func<TextWriter, IReadOnlyList<string>> write)
    {
        using var writer = new StringWriter();
        var warnings = write(writer);
        return (writer.ToString(), warnings);
    }
}
