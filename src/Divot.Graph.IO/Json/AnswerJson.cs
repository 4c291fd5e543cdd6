using System.Text.Json;

namespace Divot.Graph.IO.Json;

/// <summary>Writes the fields of an outcome's drivers, and of an incident's explanation.</summary>
internal static class AnswerJson
{
    public static void Write(Utf8JsonWriter json, DriversResult result)
    {
        json.WriteString("outcome", result.Outcome);
        json.WriteString("outcomeLevel", result.OutcomeLevel);
        json.WriteReal("today", result.Today);
        json.WriteObjects("drivers", result.Drivers, Write);
        json.WriteObjects("bystanders", result.Bystanders, Write);
        json.WriteStrings("unrelated", result.Unrelated);
        json.WriteStrings("warnings", result.Warnings);
    }

    public static void Write(Utf8JsonWriter json, Explanation result)
    {
        json.WriteString("outcome", result.Outcome);
        json.WriteChoice("verdict", result.Verdict);
        json.WriteReal("pValue", result.PValue);
        json.WriteString("normal", result.Normal);
        json.WriteString("incident", result.Incident);
        json.WriteObjects("causes", result.Causes, Write);
        json.WriteNumber("rowsUsed", result.RowsUsed);
        json.WriteStrings("warnings", result.Warnings);
    }

    private static void Write(Utf8JsonWriter json, Driver driver)
    {
        json.WriteString("column", driver.Column);
        json.WriteString("from", driver.From);
        json.WriteString("to", driver.To);
        EffectJson.Write(json, driver.Change);
        json.WriteObjects("restsOn", driver.RestsOn, FieldWriter.Write);
    }

    private static void Write(Utf8JsonWriter json, Bystander bystander)
    {
        json.WriteString("column", bystander.Column);
        json.WriteChoice("reason", bystander.Reason);
        json.WriteObject("ifReversed", bystander.IfReversed, Write);
    }

    private static void Write(Utf8JsonWriter json, RootCause cause)
    {
        json.WriteString("column", cause.Column);
        json.WriteReal("share", cause.Share);
        json.WriteReal("pValue", cause.PValue);
        json.WriteString("normal", cause.Normal);
        json.WriteString("incident", cause.Incident);
        json.WriteStrings("path", cause.Path);
    }
}
