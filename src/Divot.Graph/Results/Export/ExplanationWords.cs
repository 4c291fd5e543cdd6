namespace Divot.Graph.Export;

/// <summary>An explanation as the terminal and the report both tell it, in plain text.</summary>
internal static class ExplanationWords
{
    public const string ShareMeaning = "The part of the outcome's change that is traced to the column.";
    public const string PValueMeaning = "How seldom normal rows depart this far from what the column's causes predict.";

    /// <summary>What the outcome did, and then where that began.</summary>
    public static string[] Sentences(this Explanation result)
    {
        string values = $"{result.Incident}, where normal rows have {result.Normal}";
        return (result.Verdict, result.Causes) switch
        {
            (ExplanationVerdict.NotUnusual, []) =>
                [$"{result.Outcome} is not unusual: {values}.", "There is nothing to explain."],
            (ExplanationVerdict.NotUnusual, [var first, ..]) =>
            [
                $"{result.Outcome} is not clearly unusual: {values}.",
                $"Even so, something has changed in {first.Column}.",
            ],
            (ExplanationVerdict.Explained, [var first, ..]) =>
                [$"{result.Outcome} is unusual: {values}.", $"The change began in {first.Column}."],
            (_, []) =>
                [$"{result.Outcome} is unusual: {values}.", "Nothing upstream explains it: no one column stands out."],
            _ =>
            [
                $"{result.Outcome} is unusual: {values}.",
                $"Nothing upstream explains most of it: it began in {result.Outcome} itself, or outside the table.",
            ],
        };
    }
}
