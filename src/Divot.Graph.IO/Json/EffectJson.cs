using System.Text.Json;

namespace Divot.Graph.IO.Json;

/// <summary>Writes the fields of an effect. The total's stand at the top, and are null if there is none.</summary>
internal static class EffectJson
{
    public static void Write(Utf8JsonWriter json, EffectResult effect)
    {
        Write(json, effect.Total);
        json.WriteString("treatment", effect.Treatment);
        json.WriteString("from", effect.From);
        json.WriteString("to", effect.To);
        json.WriteString("outcome", effect.Outcome);
        json.WriteString("outcomeLevel", effect.OutcomeLevel);
        json.WriteBoolean("amongTreated", effect.AmongTreated);
        json.WriteObject("direct", effect.Direct, Write);
        json.WriteObject("association", effect.Association, Write);
        json.WriteStrings("adjustedFor", effect.AdjustedFor);
        json.WriteString("explanation", effect.Explanation);
        json.WriteObjects("curve", effect.Curve, Write);
        json.WriteObjects("alternatives", effect.Alternatives, Write);
        json.WriteNumber("rowsUsed", effect.RowsUsed);
        json.WriteStrings("warnings", effect.Warnings);
    }

    public static void Write(Utf8JsonWriter json, Interval? interval)
    {
        json.WriteReal("estimate", interval?.Estimate);
        json.WriteReal("lower", interval?.Lower);
        json.WriteReal("upper", interval?.Upper);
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
    }
}
