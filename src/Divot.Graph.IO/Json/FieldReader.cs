using Divot.Graph.Graphs;
using Divot.Graph.Indexing;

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
        var graph = result.ToUnrolledGraph();
        if (!result.Edges.SelectMany(edge =>
            new[] { edge.Cause, edge.Effect }).All(result.Variables.ToHashSet().Contains)
            || !result.ToGraph().Variables.SequenceEqual(result.Variables))
        {
            throw json["variables"].Wrong("a list that names every end of an edge, and no variable twice");
        }

        if (graph.Edges.Count != result.Edges.Count || new Arrows(graph, graph.Variables).HasCycle())
            throw json["edges"].Wrong("a list without repeats or cycles");
        CheckHiddenCauses(json, graph);
        return result;
    }

    /// <summary>Reads an edge of a graph, a skeleton or a result.</summary>
    public static GraphEdge ReadGraphEdge(JsonInput json) => new(
        LagNames.Of((json.Optional("cause") ?? json["from"]).Text(), ReadLag(json)),
        (json.Optional("effect") ?? json["to"]).Text(),
        json.Optional("directed")?.Flag() ?? true);

    public static HiddenCause[] ReadHiddenCauses(JsonInput json) => json.Optional("hiddenCauses")?.List(cause =>
        new HiddenCause
        {
            Name = cause.Optional("name")?.Text() ?? "",
            Effects = cause["effects"].Texts(),
            Loadings = cause.Optional("loadings")?.List(item => item.Real()) ?? [],
            Levels = cause.Optional("levels")?.Int(),
            Presence = cause.Optional("presence")?.Real(),
        }) ?? [];

    /// <summary>Reads the graph of any document that has one.</summary>
    public static CausalGraph ReadGraph(JsonInput json)
    {
        var bare = new CausalGraph(json.Optional("variables")?.Texts() ?? [], json["edges"].List(ReadGraphEdge));
        var graph = new CausalGraph(bare.Variables, bare.Edges)
        {
            HiddenCauses = HiddenCause.WithNames(ReadHiddenCauses(json), bare.Variables),
        };
        CheckHiddenCauses(json, graph);
        return graph;
    }

    private static void CheckHiddenCauses(JsonInput json, CausalGraph graph)
    {
        HashSet<string> variables = [.. graph.Variables], names = [.. variables, ""];
        if (!graph.HiddenCauses.All(cause => names.Add(cause.Name)
            && cause.Effects.Count > 1 && cause.Effects.Intersect(variables).Count() == cause.Effects.Count))
        {
            throw json["hiddenCauses"].Wrong("a list of causes with names of their own, each of two or more variables");
        }
    }

    private static int ReadLag(JsonInput json) =>
        (json.Optional("lag")?.Int() ?? 0) is >= 0 and var lag ? lag : throw json["lag"].Wrong("zero or more");

    private static DiscoveryResult ReadDiscoveryResult(JsonInput json) => new()
    {
        Variables = json["variables"].Texts(),
        Score = json["score"].Real(),
        Exact = json["exact"].Flag(),
        PValue = json.Optional("pValue")?.Real(),
        Edges = json["edges"].List(ReadCausalEdge),
        HiddenCauses = ReadHiddenCauses(json),
        Interventions = json.Optional("interventions")?.List(item =>
            new Intervention(item["experiment"].Text(), item["target"].Text())) ?? [],
        NextExperiment = json.Optional("nextExperiment")?.Text(),
        Knowledge = json.Optional("knowledge") is { } known ? RevisionJson.ReadKnowledge(known) : Knowledge.None,
        Changes = json.Optional("changes")?.List(RevisionJson.ReadChange),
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
        Lag = ReadLag(json),
        Confidence = json.Optional("confidence")?.Real(),
        Evidence = json.Optional("evidence")?.Choice<ArrowEvidence>(),
        Weighing = json.Optional("weighing") is { } weighing ? RevisionJson.ReadWeighing(weighing) : null,
        Decided = json["decided"].Flag(),
        UndecidedReason = json.Optional("undecidedReason")?.Choice<UndecidedReason>(),
        PValue = json.Optional("pValue")?.Real(),
        AdjustedPValue = json.Optional("adjustedPValue")?.Real(),
        Margin = json.Optional("margin")?.Real(),
        FixedByKnowledge = json["fixedByKnowledge"].Flag(),
        PoorFit = json["poorFit"].Flag(),
        HiddenCauseRuledOut = json.Optional("hiddenCauseRuledOut")?.Flag() ?? false,
        RestsOnExperiment = json.Optional("restsOnExperiment")?.Flag() ?? false,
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
        Group = json.Optional("group")?.Text(),
        Time = json.Optional("time")?.Text(),
        Weights = json.Optional("weights")?.Text(),
        Experiment = json.Optional("experiment")?.Text(),
        DependentColumns = json.Optional("dependentColumns")?.Texts() ?? [],
        Lags = json.Optional("lags")?.Int() ?? 0,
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
        Further = SettingsJson.ReadFurther(json),
    };
}
