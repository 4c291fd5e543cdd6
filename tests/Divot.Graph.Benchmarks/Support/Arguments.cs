using System.Globalization;

namespace Divot.Graph.Benchmarks.Support;

/// <summary>The options and files that follow a command's name.</summary>
internal sealed class Arguments
{
    private readonly List<(string Option, string Value)> _given = [];

    public Arguments(string[] words, string[] options, string[] switches, bool takesFiles = false)
    {
        for (int i = 0; i < words.Length; i++)
        {
            string word = words[i];
            if (switches.Contains(word))
            {
                _given.Add((word, ""));
            }
            else if (options.Contains(word))
            {
                _given.Add(
                    (word, ++i < words.Length ? words[i] : throw new InvalidInputException($"{word} needs a value.")));
            }
            else if (takesFiles && !word.StartsWith("--", StringComparison.Ordinal))
            {
                Files.Add(word);
            }
            else
            {
                throw new InvalidInputException(
                    $"'{word}' is not one of this command's options: {string.Join(", ", options.Concat(switches))}.");
            }
        }
    }

    public List<string> Files { get; } = [];

    public string[] All(string option) =>
        [.. _given.Where(given => given.Option == option).Select(given => given.Value)];

    public string? Text(string option) => All(option).LastOrDefault();

    public bool Has(string option) => Text(option) is not null;

    public int Count(string option, int fallback) => Text(option) switch
    {
        null => fallback,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count > 0 => count,
        var text => throw new InvalidInputException($"{option} needs a whole number above zero, but is '{text}'."),
    };
}
