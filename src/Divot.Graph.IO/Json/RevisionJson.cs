using System.Text.Json;

namespace Divot.Graph.IO.Json;

/// <summary>The fields by which a result is explained and revised. An older result has none of them.</summary>
internal static class RevisionJson
{
    public static void Write(Utf8JsonWriter json, Knowledge knowledge)
    {
        json.WriteObjects("tiers", knowledge.Tiers, static (json, tier) =>
        {
            json.WriteStrings("variables", tier.Variables);
            json.WriteBoolean("forbidWithin", tier.ForbidWithin);
            json.WriteBoolean("onlyCausesNext", tier.OnlyCausesNext);
            json.WriteReal("number", tier.Number);
        });
        json.WriteObjects("required", knowledge.Required, WriteEnds);
        json.WriteObjects("forbidden", knowledge.Forbidden, WriteEnds);
    }

    public static Knowledge ReadKnowledge(JsonInput json) => new(
        json["tiers"].List(tier =>
            new Knowledge.Tier(tier["variables"].Texts(), tier["forbidWithin"].Flag(), tier.Optional("number")?.Int())
            {
                OnlyCausesNext = tier["onlyCausesNext"].Flag(),
            }),
        json["required"].List(ReadEnds),
        json["forbidden"].List(ReadEnds));

    public static void Write(Utf8JsonWriter json, EdgeChange change)
    {
        WriteEnds(json, change.Edge);
        json.WriteBoolean("directed", change.Edge.Directed);
        json.WriteChoice("kind", change.Kind);
        json.WriteChoice("reason", change.Reason);
    }

    public static EdgeChange ReadChange(JsonInput json) =>
        new(ReadEnds(json), json["kind"].Choice<EdgeChangeKind>(), json.Optional("reason")?.Choice<EdgeChangeReason>());

    public static void Write(Utf8JsonWriter json, OpenQuestion question)
    {
        json.WriteString("text", question.Text);
        json.WriteChoice("kind", question.Kind);
        json.WriteStrings("columns", question.Columns);
        json.WriteNumber("settles", question.Settles);
    }

    public static void Write(Utf8JsonWriter json, Weighing weighing)
    {
        foreach (var (kind, part) in Weighing.Kinds.Zip(weighing.Parts))
            json.WriteReal(Kebab.Of(kind), part);
        json.WriteReal("lead", weighing.Lead);
        json.WriteReal("margin", weighing.Margin);
        json.WriteReals("course", weighing.Course);
        json.WriteReals("predicted", weighing.Predicted);
    }

    public static Weighing ReadWeighing(JsonInput json) => new(
        Array.ConvertAll(Weighing.Kinds, kind => json[Kebab.Of(kind)].Real()),
        json["lead"].Real(),
        json["margin"].Real(),
        json["course"].List(item => item.Real()),
        json["predicted"].List(item => item.Real()) is [_, _] both ? both : throw json["predicted"].Wrong(
            "two numbers"));

    private static void WriteEnds(Utf8JsonWriter json, GraphEdge edge)
    {
        json.WriteString("from", edge.From);
        json.WriteString("to", edge.To);
    }

    private static GraphEdge ReadEnds(JsonInput json) => new(json["from"].Text(), json["to"].Text());
}
