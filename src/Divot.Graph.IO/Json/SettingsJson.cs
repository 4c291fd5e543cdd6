using System.Text.Json;

namespace Divot.Graph.IO.Json;

/// <summary>What a result remembers for later runs on the same table. An older result has none of it.</summary>
internal static class SettingsJson
{
    public static void Write(Utf8JsonWriter json, FurtherSettings further)
    {
        json.WriteObjects("types", further.ColumnTypes.OrderBy(pair => pair.Key, StringComparer.Ordinal), (_, pair) =>
        {
            json.WriteString("column", pair.Key);
            json.WriteChoice("type", pair.Value);
        });
        json.WriteObjects("orders", further.LevelOrders.OrderBy(pair => pair.Key, StringComparer.Ordinal), (_, pair) =>
        {
            json.WriteString("column", pair.Key);
            json.WriteStrings("levels", pair.Value);
        });
        json.WriteStrings("missing", further.MissingValues);
        json.WriteBoolean("independentRows", further.IndependentRows);
        json.WriteBoolean("paperTTest", further.PaperTTest);
        json.WriteReal("maxRows", further.MaxRows);
        json.WriteReal("fitBudget", further.FitBudget);
        json.WriteReal("divergenceWeight", further.DivergenceWeight);
        json.WriteObject("paper", further.Paper, static (json, paper) =>
        {
            json.WriteChoice("noise", paper.Noise);
            json.WriteNumber("positions", paper.Positions);
            json.WriteReal("batchFraction", paper.BatchFraction);
            json.WriteChoice("debiasing", paper.Debiasing);
            json.WriteBoolean("postNonlinear", paper.PostNonlinear);
            json.WriteBoolean("trim", paper.Trim);
            json.WriteBoolean("normalize", paper.Normalize);
        });
    }

    public static FurtherSettings ReadFurther(JsonInput json) => new()
    {
        ColumnTypes = ByColumn(json.Optional("types"), item => item["type"].Choice<ColumnType>()),
        LevelOrders = ByColumn<IReadOnlyList<string>>(json.Optional("orders"), item => item["levels"].Texts()),
        MissingValues = json.Optional("missing")?.Texts() ?? [],
        IndependentRows = json.Optional("independentRows")?.Flag() ?? false,
        PaperTTest = json.Optional("paperTTest")?.Flag() ?? false,
        MaxRows = json.Optional("maxRows")?.Int(),
        FitBudget = json.Optional("fitBudget")?.Int(),
        DivergenceWeight = json.Optional("divergenceWeight")?.Real(),
        Paper = json.Optional("paper") is not { } paper ? null : new PaperOptions
        {
            Noise = paper["noise"].Choice<PaperNoise>(),
            Positions = paper["positions"].Int(),
            BatchFraction = paper.Optional("batchFraction")?.Real(),
            Debiasing = paper["debiasing"].Choice<PaperDebiasing>(),
            PostNonlinear = paper["postNonlinear"].Flag(),
            Trim = paper["trim"].Flag(),
            Normalize = paper["normalize"].Flag(),
        },
    };

    private static Dictionary<string, T> ByColumn<T>(JsonInput? list, Func<JsonInput, T> read) =>
        (list?.List(item => (item["column"].Text(), read(item))) ?? []).DistinctBy(pair => pair.Item1).ToDictionary();
}
