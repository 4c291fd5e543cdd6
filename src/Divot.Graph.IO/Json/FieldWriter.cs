using System.Text.Json;

namespace Divot.Graph.IO.Json;

/// <summary>
/// Writes the fields of each public type. They are spelt out, because a serializer takes longer to start than a small
/// analysis takes to run.
/// </summary>
internal static class FieldWriter
{
    public static void Write(Utf8JsonWriter json, DiscoveryResult result)
    {
        json.WriteStrings("variables", result.Variables);
        json.WriteNumber("rowsUsed", result.Data.RowsUsed);
        json.WriteReal("score", result.Score);
        json.WriteBoolean("exact", result.Exact);
        json.WriteReal("pValue", result.PValue);
        json.WriteObjects("edges", result.Edges, Write);
        json.WriteObjects("hiddenCauses", result.HiddenCauses, Write);
        json.WriteObjects("interventions", result.Interventions, Write);
        json.WriteString("nextExperiment", result.NextExperiment);
        json.WriteObjects("questions", result.Questions, RevisionJson.Write);
        json.WriteObject("knowledge", result.Knowledge, RevisionJson.Write);
        if (result.Changes is not null)
            json.WriteObjects("changes", result.Changes, RevisionJson.Write);
        json.WriteObjects("modules", result.Modules, Write);
        json.WriteObject("rival", result.Rival, Write);
        json.WriteObjects("top", result.Top, Write);
        json.WriteObject("stability", result.Stability, Write);
        json.WriteObject("data", result.Data, Write);
        json.WriteObject("settings", result.Settings, Write);
        json.WriteStrings("warnings", result.Warnings);
    }

    public static void Write(Utf8JsonWriter json, GraphEdge edge)
    {
        json.WriteString("from", edge.From);
        json.WriteString("to", edge.To);
        json.WriteBoolean("directed", edge.Directed);
    }

    public static void Write(Utf8JsonWriter json, SkeletonResult skeleton)
    {
        json.WriteStrings("variables", skeleton.Variables);
        json.WriteNumber("rowsUsed", skeleton.Data.RowsUsed);
        json.WriteObjects("edges", skeleton.Edges, Write);
        json.WriteObjects("hiddenCauses", skeleton.HiddenCauses, Write);
        json.WriteObject("data", skeleton.Data, Write);
        json.WriteStrings("warnings", skeleton.Warnings);
    }

    public static void Write(Utf8JsonWriter json, PairResult pair)
    {
        json.WriteString("cause", pair.Cause);
        json.WriteString("effect", pair.Effect);
        json.WriteChoice("verdict", pair.Verdict);
        json.WriteReal("confidence", pair.Confidence);
        json.WriteChoice("evidence", pair.Evidence);
        json.WriteChoice("undecidedReason", pair.UndecidedReason);
        json.WriteReal("pValue", pair.PValue);
        json.WriteReal("adjustedPValue", pair.AdjustedPValue);
        json.WriteReal("independencePValue", pair.IndependencePValue);
        json.WriteReal("margin", pair.Margin);
        json.WriteBoolean("poorFit", pair.PoorFit);
        json.WriteNumber("rowsUsed", pair.Data.RowsUsed);
        json.WriteObject("data", pair.Data, Write);
        json.WriteStrings("warnings", pair.Warnings);
    }

    public static void Write(Utf8JsonWriter json, CheckResult check)
    {
        json.WriteStrings("variables", check.Variables);
        json.WriteNumber("rowsUsed", check.Data.RowsUsed);
        json.WriteReal("score", check.Score);
        json.WriteObjects("edges", check.Edges, Write);
        json.WriteObjects("modules", check.Modules, Write);
        json.WriteObjects("independences", check.Independences, Write);
        json.WriteObject("data", check.Data, Write);
        json.WriteStrings("warnings", check.Warnings);
    }

    public static void Write(Utf8JsonWriter json, GraphComparison comparison)
    {
        json.WriteNumber("shd", comparison.Shd);
        json.WriteReal("sid", comparison.Sid);
        json.WriteObject("adjacencies", comparison.Adjacencies, Write);
        json.WriteObject("directions", comparison.Directions, Write);
        json.WriteObject("hiddenPairs", comparison.HiddenPairs, Write);
        json.WriteObjects("differences", comparison.Differences, RevisionJson.Write);
        json.WriteStrings("warnings", comparison.Warnings);
    }

    public static void Write(Utf8JsonWriter json, CausalGraph graph)
    {
        json.WriteStrings("variables", graph.Variables);
        json.WriteObjects("edges", graph.Edges, Write);
        json.WriteObjects("hiddenCauses", graph.HiddenCauses, Write);
    }

    private static void Write(Utf8JsonWriter json, CausalEdge edge)
    {
        json.WriteString("cause", edge.Cause);
        json.WriteString("effect", edge.Effect);
        json.WriteNumber("lag", edge.Lag);
        json.WriteReal("confidence", edge.Confidence);
        json.WriteChoice("evidence", edge.Evidence);
        json.WriteObject("weighing", edge.Weighing, RevisionJson.Write);
        json.WriteBoolean("decided", edge.Decided);
        json.WriteChoice("undecidedReason", edge.UndecidedReason);
        json.WriteReal("pValue", edge.PValue);
        json.WriteReal("adjustedPValue", edge.AdjustedPValue);
        json.WriteReal("margin", edge.Margin);
        json.WriteBoolean("fixedByKnowledge", edge.FixedByKnowledge);
        json.WriteBoolean("poorFit", edge.PoorFit);
        json.WriteBoolean("hiddenCauseRuledOut", edge.HiddenCauseRuledOut);
        json.WriteBoolean("restsOnExperiment", edge.RestsOnExperiment);
        json.WriteReal("strength", edge.Strength);
        json.WriteChoice("shape", edge.Shape);
        json.WriteReal("presence", edge.Presence);
        json.WriteReal("agreement", edge.Agreement);
    }

    private static void Write(Utf8JsonWriter json, Intervention intervention)
    {
        json.WriteString("experiment", intervention.Experiment);
        json.WriteString("target", intervention.Target);
    }

    public static void Write(Utf8JsonWriter json, HiddenCause cause)
    {
        json.WriteString("name", cause.Name);
        json.WriteStrings("effects", cause.Effects);
        json.WriteReals("loadings", cause.Loadings);
        json.WriteReal("levels", cause.Levels);
        json.WriteReal("presence", cause.Presence);
    }

    private static void Write(Utf8JsonWriter json, ModuleSummary module)
    {
        json.WriteString("variable", module.Variable);
        json.WriteStrings("parents", module.Parents);
        json.WriteChoice("class", module.Class);
        json.WriteReal("score", module.Score);
        json.WriteReal("entropy", module.Entropy);
        json.WriteReal("logVolume", module.LogVolume);
        json.WriteReal("complexity", module.Complexity);
        json.WriteReal("divergence", module.Divergence);
        json.WriteReal("fitPValue", module.FitPValue);
        json.WriteBoolean("poorFit", module.PoorFit);
        json.WriteNumber("rowsUsed", module.RowsUsed);
    }

    private static void Write(Utf8JsonWriter json, RankedGraph graph)
    {
        json.WriteReal("score", graph.Score);
        json.WriteObjects("reversed", graph.Reversed, Write);
    }

    private static void Write(Utf8JsonWriter json, StabilitySummary stability)
    {
        json.WriteNumber("replicates", stability.Replicates);
        json.WriteObjects("edges", stability.Edges, Write);
    }

    private static void Write(Utf8JsonWriter json, StableEdge edge)
    {
        json.WriteString("cause", edge.Cause);
        json.WriteString("effect", edge.Effect);
        json.WriteReal("presence", edge.Presence);
        json.WriteReal("agreement", edge.Agreement);
    }

    private static void Write(Utf8JsonWriter json, DataSummary data)
    {
        json.WriteNumber("rows", data.Rows);
        json.WriteNumber("rowsUsed", data.RowsUsed);
        json.WriteNumber("cellsUsed", data.CellsUsed);
        json.WriteNumber("cellsMissing", data.CellsMissing);
        json.WriteObjects("columns", data.Columns, Write);
        json.WriteObjects("leftOut", data.LeftOut, Write);
        json.WriteString("group", data.Group);
        json.WriteString("time", data.Time);
        json.WriteString("weights", data.Weights);
        json.WriteString("experiment", data.Experiment);
        json.WriteStrings("dependentColumns", data.DependentColumns);
        json.WriteNumber("lags", data.Lags);
    }

    private static void Write(Utf8JsonWriter json, ColumnSummary column)
    {
        json.WriteString("name", column.Name);
        json.WriteChoice("type", column.Type);
        json.WriteNumber("missing", column.Missing);
    }

    private static void Write(Utf8JsonWriter json, LeftOutColumn column)
    {
        json.WriteString("name", column.Name);
        json.WriteString("reason", column.Reason);
    }

    private static void Write(Utf8JsonWriter json, RunSettings settings)
    {
        json.WriteString("score", settings.Score);
        json.WriteString("test", settings.Test);
        json.WriteReal("alpha", settings.Alpha);
        json.WriteReal("level", settings.Level);
        json.WriteNumber("bootstrap", settings.Bootstrap);
        json.WriteNumber("seed", settings.Seed);
        SettingsJson.Write(json, settings.Further);
    }

    private static void Write(Utf8JsonWriter json, CheckedEdge edge)
    {
        json.WriteString("cause", edge.Cause);
        json.WriteString("effect", edge.Effect);
        json.WriteChoice("verdict", edge.Verdict);
        json.WriteReal("confidence", edge.Confidence);
        json.WriteChoice("evidence", edge.Evidence);
        json.WriteChoice("undecidedReason", edge.UndecidedReason);
        json.WriteReal("margin", edge.Margin);
        json.WriteReal("pValue", edge.PValue);
        json.WriteReal("adjustedPValue", edge.AdjustedPValue);
    }

    private static void Write(Utf8JsonWriter json, ImpliedIndependence independence)
    {
        json.WriteString("a", independence.A);
        json.WriteString("b", independence.B);
        json.WriteStrings("given", independence.Given);
        json.WriteReal("pValue", independence.PValue);
        json.WriteReal("adjustedPValue", independence.AdjustedPValue);
        json.WriteBoolean("violated", independence.Violated);
    }

    private static void Write(Utf8JsonWriter json, EdgeAccuracy accuracy)
    {
        json.WriteReal("precision", accuracy.Precision);
        json.WriteReal("recall", accuracy.Recall);
        json.WriteReal("f1", accuracy.F1);
    }
}
