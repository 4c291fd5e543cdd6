using Divot.Graph.Graphs;

namespace Divot.Graph.IO.Json;

/// <summary>
/// Reads what <see cref="FieldWriter"/> writes. A field added after version 1 must be read as optional.
/// </summary>
internal static class FieldReader
{
    /// <summary>Reads a result, and makes sure that its parts agree, since writers trust it.</summary>
    public static DiscoveryResult ReadResult(JsonInput json)
    {
        var result = ReadDiscoveryResult(json);
        var graph = result.ToGraph();
        if (!graph.Variables.SequenceEqual(result.Variables))
            throw json["variables"].Wrong("a list that names every end of an edge, and no variable twice");
        if (graph.Edges.Count != result.Edges.Count || new Arrows(graph, graph.Variables).HasCycle())
            throw json["edges"].Wrong("a list without repeats or cycles");
        return result;
    }

    /// <summary>Reads an edge of a graph, a skeleton or a result.</summary>
    public static GraphEdge ReadGraphEdge(JsonInput json) => new(
        (json.Optional("cause") ?? json["from"]).Text(),
        (json.Optional("effect") ?? json["to"]).Text(),
        json.Optional("directed")?.Flag() ?? true);

    private static DiscoveryResult ReadDiscoveryResult(JsonInput json) => new()
    {
        Variables = json["variables"].Texts(),
        Score = json["score"].Real(),
        Exact = json["exact"].Flag(),
        PValue = json.Optional("pValue")?.Real(),
        Edges = json["edges"].List(ReadCausalEdge),
        Modules = json["modules"].List(ReadModuleSummary),
        Rival = json.Optional("rival") is { } rival ? ReadRankedGraph(rival) : null,
        Top = json["top"].List(ReadRankedGraph),
        Stability = json.Optional("stability") is { } stability ? ReadStabilitySummary(stability) : null,
        Data = ReadDataSummary(json["data"]),
        Settings = ReadRunSettings(json["settings"]),
        Warnings = json["warnings"].Texts(),
    };

    private static CausalEdge ReadCausalEdge(JsonInput json) => new()
    {
        Cause = json["cause"].Text(),
        Effect = json["effect"].Text(),
        Decided = json["decided"].Flag(),
        UndecidedReason = json.Optional("undecidedReason")?.Choice<UndecidedReason>(),
        PValue = json.Optional("pValue")?.Real(),
        AdjustedPValue = json.Optional("adjustedPValue")?.Real(),
        Margin = json.Optional("margin")?.Real(),
        FixedByKnowledge = json["fixedByKnowledge"].Flag(),
        PoorFit = json["poorFit"].Flag(),
        Strength = json["strength"].Real(),
        Shape = json["shape"].Choice<EdgeShape>(),
        Presence = json.Optional("presence")?.Real(),
        Agreement = json.Optional("agreement")?.Real(),
    };

    private static ModuleSummary ReadModuleSummary(JsonInput json) => new()
    {
        Variable = json["variable"].Text(),
        Parents = json["parents"].Texts(),
        Class = json["class"].Choice<ModuleClass>(),
        Score = json["score"].Real(),
        Entropy = json["entropy"].Real(),
        LogVolume = json["logVolume"].Real(),
        Complexity = json["complexity"].Real(),
        Divergence = json["divergence"].Real(),
        FitPValue = json.Optional("fitPValue")?.Real(),
        PoorFit = json["poorFit"].Flag(),
        RowsUsed = json["rowsUsed"].Int(),
    };

    private static RankedGraph ReadRankedGraph(JsonInput json) => new()
    {
        Score = json["score"].Real(),
        Reversed = json["reversed"].List(ReadGraphEdge),
    };

    private static StabilitySummary ReadStabilitySummary(JsonInput json) => new()
    {
        Replicates = json["replicates"].Int(),
        Edges = json["edges"].List(ReadStableEdge),
    };

    private static StableEdge ReadStableEdge(JsonInput json) => new()
    {
        Cause = json["cause"].Text(),
        Effect = json["effect"].Text(),
        Presence = json["presence"].Real(),
        Agreement = json["agreement"].Real(),
    };

    private static DataSummary ReadDataSummary(JsonInput json) => new()
    {
        Rows = json["rows"].Int(),
        RowsUsed = json["rowsUsed"].Int(),
        CellsUsed = json["cellsUsed"].Long(),
        CellsMissing = json["cellsMissing"].Long(),
        Columns = json["columns"].List(ReadColumnSummary),
        LeftOut = json["leftOut"].List(ReadLeftOutColumn),
    };

    private static ColumnSummary ReadColumnSummary(JsonInput json) => new()
    {
        Name = json["name"].Text(),
        Type = json["type"].Choice<ColumnType>(),
        Missing = json["missing"].Int(),
    };

    private static LeftOutColumn ReadLeftOutColumn(JsonInput json) => new()
    {
        Name = json["name"].Text(),
        Reason = json["reason"].Text(),
    };

    private static RunSettings ReadRunSettings(JsonInput json) => new()
    {
        Score = json["score"].Text(),
        Test = json.Optional("test")?.Text(),
        Alpha = json["alpha"].Real(),
        Level = json["level"].Real(),
        Bootstrap = json["bootstrap"].Int(),
        Seed = json["seed"].Int(),
    };
}
