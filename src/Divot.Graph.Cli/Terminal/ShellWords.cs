namespace Divot.Graph.Cli.Terminal;

/// <summary>Advice that can be pasted into a shell.</summary>
internal static class ShellWords
{
    /// <summary>A flag with a list of column names, each quoted as the flag's own parser needs.</summary>
    public static string Flag(string flag, IEnumerable<string> names)
    {
        static string Listed(string name) =>
            name.AsSpan().ContainsAny(',', '"') || name != name.Trim() ? $"\"{name.Replace("\"", "\"\"")}\"" : name;

        string value = string.Join(',', names.Select(Listed));
        bool isPlain = value.All(c => char.IsLetterOrDigit(c) || "_-.,:".Contains(c));
        return $"{flag}{(value.StartsWith('-') ? '=' : ' ')}{(isPlain ? value : $"'{value.Replace("'", @"'\''")}'")}";
    }
}
