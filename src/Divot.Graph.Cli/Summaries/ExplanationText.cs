using Divot.Graph.Cli.Terminal;
using Divot.Graph.Export;
using static Divot.Graph.Cli.Summaries.Phrases;

namespace Divot.Graph.Cli.Summaries;

/// <summary>The summary of explain.</summary>
internal static class ExplanationText
{
    public static void Write(Explanation result, TextWriter writer)
    {
        foreach (string sentence in result.Sentences())
            writer.WriteLine(InertText.Of(sentence));
        if (result.Causes.Count == 0)
            return;

        var table = new TextTable("began in", "share", "incident", "normal", "p", "path");
        foreach (var cause in result.Causes)
        {
            table.Add(
                cause.Column,
                Percent(cause.Share),
                cause.Incident,
                cause.Normal,
                PValue(cause.PValue),
                string.Join(" -> ", cause.Path));
        }

        var legend = new TextTable("", "");
        legend.Add("share", ExplanationWords.ShareMeaning);
        legend.Add("p", ExplanationWords.PValueMeaning);
        foreach (var part in new[] { table, legend })
        {
            writer.WriteLine();
            part.Write(writer);
        }
    }
}
