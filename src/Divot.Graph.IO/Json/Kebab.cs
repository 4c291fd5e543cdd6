using System.Text.Json;

namespace Divot.Graph.IO.Json;

/// <summary>Enum values as every output spells them: <c>non-monotone</c>.</summary>
internal static class Kebab
{
    public static string Of(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
