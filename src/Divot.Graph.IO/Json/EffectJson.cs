using System.Text.Json;

namespace Divot.Graph.IO.Json;

/// <summary>Writes the fields of an effect. The total's stand at the top, and are null if there is none.</summary>
internal static class EffectJson
{
    public static void Write(Utf8JsonWriter json, EffectResult effect)
    {
        Write(json, effect.Total);
        json.WriteString("summary", effect.Summary);
        json.WriteChoice("method", effect.Total is null ? null : effect.Method);
        json.WriteString("treatment", effect.Treatment);
        json.WriteString("from", effect.From);
        json.WriteString("to", effect.To);
        json.WriteString("outcome", effect.Outcome);
        json.WriteString("outcomeLevel", effect.OutcomeLevel);
        json.WriteBoolean("amongTreated", effect.AmongTreated);
        json.WriteObject("direct", effect.Direct, Write);
        json.WriteObject("indirect", effect.Indirect, Write);
        json.WriteObject("riskRatio", effect.RiskRatio, Write);
        json.WriteObject("association", effect.Association, Write);
        json.WriteStrings("adjustedFor", effect.AdjustedFor);
        json.WriteString("explanation", effect.Explanation);
        json.WriteString("assumption", effect.Assumption);
        json.WriteString("instrument", effect.Instrument);
        json.WriteReal("firstStageF", effect.FirstStageF);
        json.WriteStrings("mediators", effect.Mediators);
        json.WriteObject("beforeTreatment", effect.BeforeTreatment, Write);
        json.WriteString("by", effect.By);
        json.WriteObjects("subgroups", effect.Subgroups, Write);
        json.WriteReal("subgroupPValue", effect.SubgroupPValue);
        json.WriteObject("sensitivity", effect.Sensitivity, Write);
        json.WriteObjects("balance", effect.Balance, Write);
        json.WriteObjects("overlap", effect.Overlap, Write);
        json.WriteObjects("curve", effect.Curve, Write);
        json.WriteObjects("alternatives", effect.Alternatives, Write);
        json.WriteNumber("rowsUsed", effect.RowsUsed);
        json.WriteStrings("warnings", effect.Warnings);
    }

    public static void Write(Utf8JsonWriter json, Interval? interval)
    {
        json.WriteReal("estimate", interval?.Estimate);

        // Every reader takes these for numbers, and an open end for one beyond all data.
        json.WriteReal("lower", interval is null ? null : Math.Max(interval.Lower, double.MinValue));
        json.WriteReal("upper", interval is null ? null : Math.Min(interval.Upper, double.MaxValue));
    }

    private static void Write(Utf8JsonWriter json, DoseResponse point)
    {
        json.WriteString("value", point.Value);
        json.WriteReal("dose", point.Dose);
        json.WriteObject("mean", point.Mean, Write);
        json.WriteObject("change", point.Change, Write);
    }

    private static void Write(Utf8JsonWriter json, EffectAlternative alternative)
    {
        json.WriteString("cause", alternative.Edge.From);
        json.WriteString("effect", alternative.Edge.To);
        Write(json, alternative.Total);
        json.WriteObjects("edges", alternative.Edges, FieldWriter.Write);
        json.WriteStrings("adjustedFor", alternative.AdjustedFor);
    }

    private static void Write(Utf8JsonWriter json, SubgroupEffect subgroup)
    {
        json.WriteString("level", subgroup.Level);
        Write(json, subgroup.Total);
        json.WriteNumber("rowsUsed", subgroup.RowsUsed);
    }

    private static void Write(Utf8JsonWriter json, Sensitivity sensitivity)
    {
        json.WriteReal("robustnessValue", sensitivity.RobustnessValue);
        json.WriteReal("robustnessOfInterval", sensitivity.RobustnessOfInterval);
        json.WriteObjects("measured", sensitivity.Measured, Write);
    }

    private static void Write(Utf8JsonWriter json, MeasuredConfounder measured)
    {
        json.WriteString("column", measured.Column);
        json.WriteReal("ofTreatment", measured.OfTreatment);
        json.WriteReal("ofOutcome", measured.OfOutcome);
        json.WriteReal("estimate", measured.Estimate);
    }

    private static void Write(Utf8JsonWriter json, CovariateBalance balance)
    {
        json.WriteString("column", balance.Column);
        json.WriteReal("before", balance.Before);
        json.WriteReal("after", balance.After);
    }

    private static void Write(Utf8JsonWriter json, OverlapBin bin)
    {
        json.WriteReal("chance", bin.Chance);
        json.WriteReal("from", bin.From);
        json.WriteReal("to", bin.To);
    }
}
